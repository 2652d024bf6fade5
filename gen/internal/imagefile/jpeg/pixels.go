package jpeg

import "image"

// subsampling returns the layout of a picture with so many blocks of luma to each of chroma.
func subsampling(luma image.Point) (image.YCbCrSubsampleRatio, bool) {
	ratio, ok := map[image.Point]image.YCbCrSubsampleRatio{
		{1, 1}: image.YCbCrSubsampleRatio444,
		{1, 2}: image.YCbCrSubsampleRatio440,
		{2, 1}: image.YCbCrSubsampleRatio422,
		{2, 2}: image.YCbCrSubsampleRatio420,
		{4, 1}: image.YCbCrSubsampleRatio411,
		{4, 2}: image.YCbCrSubsampleRatio410,
	}[luma]
	return ratio, ok
}

func (d *decoder) picture() image.Image {
	var planes [][]uint8
	for i := range d.components {
		if d.components[i].scale == nil {
			return nil
		}
		planes = append(planes, d.plane(&d.components[i]))
	}
	if planes == nil {
		return nil
	}
	luma := &d.components[0]
	bounds := image.Rect(0, 0, ceilDiv(d.size.X*d.side, 8), ceilDiv(d.size.Y*d.side, 8))
	if len(planes) == 1 {
		return &image.Gray{Pix: planes[0], Stride: luma.blocks.X * d.side, Rect: bounds}
	}
	ratio, _ := subsampling(luma.sampling)
	return &image.YCbCr{
		Y: planes[0], Cb: planes[1], Cr: planes[2],
		YStride: luma.blocks.X * d.side, CStride: d.units.X * d.side,
		SubsampleRatio: ratio, Rect: bounds,
	}
}

// plane turns each block of a component into side by side samples, by an inverse DCT of that size.
func (d *decoder) plane(c *component) []uint8 {
	var scale [64]int64
	for k, slot := range d.slots {
		if slot >= 0 {
			scale[slot] = int64(c.scale[k])
		}
	}
	n := d.side
	samples, stride := make([]uint8, len(c.coefficients)), c.blocks.X*n
	var block [64]int64
	for y := range c.blocks.Y {
		for x := range c.blocks.X {
			for i, coefficient := range c.coefficients[(y*c.blocks.X+x)*n*n:][:n*n] {
				block[i] = int64(coefficient) * scale[i] << fractionBits
			}
			if n > 1 {
				for i := range n {
					inverseDCT(block[i*n:], 1, n)
				}
				for i := range n {
					inverseDCT(block[i:], n, n)
				}
			}
			for row := range n {
				for column, value := range block[row*n:][:n] {
					// The transform's own factor is an eighth, and samples are centred on 128.
					samples[(y*n+row)*stride+x*n+column] = uint8(min(max((value+4<<fractionBits)>>(3+fractionBits)+128, 0), 255))
				}
			}
		}
	}
	return samples
}

const fractionBits = 8

// inverseDCT transforms 2, 4 or 8 values that lie step apart, scaled so that the first one passes unchanged.
func inverseDCT(v []int64, step, n int) {
	if n == 2 {
		v[0], v[step] = v[0]+v[step], v[0]-v[step]
		return
	}
	const one = 4096
	if n == 8 {
		const c1, c3, c5, c7 = 5681, 4816, 3218, 1130 // √2 cos(kπ/16)
		even := [4]int64{v[0], v[2*step], v[4*step], v[6*step]}
		inverseDCT(even[:], 1, 4)
		a, b, c, d := v[step], v[3*step], v[5*step], v[7*step]
		for i, odd := range [4]int64{c1*a + c3*b + c5*c + c7*d, c3*a - c7*b - c1*c - c5*d, c5*a - c1*b + c7*c + c3*d, c7*a - c5*b + c3*c - c1*d} {
			v[i*step], v[(7-i)*step] = even[i]+odd/one, even[i]-odd/one
		}
		return
	}
	const cos1, cos3 = 5352, 2217 // √2 cos(π/8) and √2 cos(3π/8)
	outer, inner := v[0]+v[2*step], v[0]-v[2*step]
	outerOdd, innerOdd := (cos1*v[step]+cos3*v[3*step])/one, (cos3*v[step]-cos1*v[3*step])/one
	v[0], v[step], v[2*step], v[3*step] = outer+outerOdd, inner+innerOdd, inner-innerOdd, outer-outerOdd
}
