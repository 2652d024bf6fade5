package jpeg

import "image"

// subsampling returns the ratio of a picture that has the given number of luma blocks for each chroma block.
func subsampling(luma image.Point) (ratio image.YCbCrSubsampleRatio, ok bool) {
	switch luma {
	case image.Pt(1, 1):
		return image.YCbCrSubsampleRatio444, true
	case image.Pt(1, 2):
		return image.YCbCrSubsampleRatio440, true
	case image.Pt(2, 1):
		return image.YCbCrSubsampleRatio422, true
	case image.Pt(2, 2):
		return image.YCbCrSubsampleRatio420, true
	case image.Pt(4, 1):
		return image.YCbCrSubsampleRatio411, true
	case image.Pt(4, 2):
		return image.YCbCrSubsampleRatio410, true
	}
	return 0, false
}

// picture returns the decoded picture, or nil if a component had no scan or no quantisation table.
func (d *decoder) picture() image.Image {
	var planes [][]uint8
	for i := range d.components {
		if d.components[i].quant == nil {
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
		Y:              planes[0],
		Cb:             planes[1],
		Cr:             planes[2],
		YStride:        luma.blocks.X * d.side,
		CStride:        d.mcus.X * d.side,
		SubsampleRatio: ratio,
		Rect:           bounds,
	}
}

// fractionBits is the fixed-point precision of the values that go through the inverse DCT.
const fractionBits = 8

// plane returns the samples of a component. It dequantises each block, and runs an inverse DCT of size d.side.
func (d *decoder) plane(c *component) []uint8 {
	var quant [64]int64 // by slot
	for k, slot := range d.slots {
		if slot >= 0 {
			quant[slot] = int64(c.quant[k])
		}
	}
	n := d.side
	stride := c.blocks.X * n
	samples := make([]uint8, len(c.coefficients))
	var block [64]int64
	for y := range c.blocks.Y {
		for x := range c.blocks.X {
			for i, coefficient := range c.coefficients[(y*c.blocks.X+x)*n*n:][:n*n] {
				block[i] = int64(coefficient) * quant[i] << fractionBits
			}
			if n > 1 {
				for row := range n {
					inverseDCT(block[row*n:], 1, n)
				}
				for column := range n {
					inverseDCT(block[column:], n, n)
				}
			}
			for row := range n {
				for column, value := range block[row*n:][:n] {
					samples[(y*n+row)*stride+x*n+column] = toSample(value)
				}
			}
		}
	}
	return samples
}

// toSample rounds a result of the inverse DCT. The transform has a factor of 1/8, and samples are centred on 128.
func toSample(value int64) uint8 {
	const shift = 3 + fractionBits
	rounded := (value + 1<<(shift-1)) >> shift
	return uint8(min(max(rounded+128, 0), 255))
}

// inverseDCT transforms, in place, n values of v that lie step apart. n is 2, 4 or 8.
// The transform is scaled so that the DC coefficient has a weight of 1.
func inverseDCT(v []int64, step, n int) {
	// cK is √2 cos(Kπ/16), in fixed point.
	const (
		one = 4096
		c1  = 5681
		c2  = 5352
		c3  = 4816
		c5  = 3218
		c6  = 2217
		c7  = 1130
	)
	switch n {
	case 2:
		v[0], v[step] = v[0]+v[step], v[0]-v[step]
	case 4:
		outerEven := v[0] + v[2*step]
		innerEven := v[0] - v[2*step]
		outerOdd := (c2*v[step] + c6*v[3*step]) / one
		innerOdd := (c6*v[step] - c2*v[3*step]) / one
		v[0], v[3*step] = outerEven+outerOdd, outerEven-outerOdd
		v[step], v[2*step] = innerEven+innerOdd, innerEven-innerOdd
	case 8:
		even := [4]int64{v[0], v[2*step], v[4*step], v[6*step]}
		inverseDCT(even[:], 1, 4)
		v1, v3, v5, v7 := v[step], v[3*step], v[5*step], v[7*step]
		odd := [4]int64{
			c1*v1 + c3*v3 + c5*v5 + c7*v7,
			c3*v1 - c7*v3 - c1*v5 - c5*v7,
			c5*v1 - c1*v3 + c7*v5 + c3*v7,
			c7*v1 - c5*v3 + c3*v5 - c1*v7,
		}
		for i := range odd {
			v[i*step] = even[i] + odd[i]/one
			v[(7-i)*step] = even[i] - odd[i]/one
		}
	}
}
