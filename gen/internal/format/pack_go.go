package format

import (
	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/gen/internal/decl"
)

// inGo returns the unpacker's function, which calls decoder.
func (u unpacker) inGo(decoder string) decl.GoCode {
	return func(g *jen.Group) {
		buffer, frame, size := jen.Id("buffer"), jen.Id("frame"), jen.Id(u.Upper+"Size")
		place, what := jen.Code(frame), "a frame"
		if u.First > 0 {
			place, what = jen.Parens(expr(u.First, "+", frame)), "a frame's mask"
		}
		room := jen.Id("buffer").Index(jen.Empty(), size)
		fill := jen.Id(decoder).Call(room, jen.Id(u.Data), place, jen.Lit(u.Start), jen.Lit(u.Lines), jen.Lit(u.Bytes), jen.Lit(u.LineStep), jen.Lit(u.ByteStep))
		if u.Plain {
			fill = jen.Copy(room, jen.Id(u.Data).Index(expr(place, "*", size), jen.Empty()))
		}
		g.Commentf("%s fills %sSize bytes of buffer with %s.", u.Function, u.Upper, what)
		if u.Frames > 1 {
			g.Comment("After frame 0, it must still hold the one before.")
		}
		g.Func().Id(u.Function).Params(jen.Add(buffer).Index().Byte(), jen.Add(frame).Int()).Block(
			jen.If(expr(frame, ">=", 0, "&&", frame, "<", u.Frames)).Block(fill),
		).Line()
	}
}

// goUnpack returns the decoder of package pack, without allocation and for data in a string.
func goUnpack(name string) decl.GoCode {
	return func(g *jen.Group) {
		g.Commentf("%s range-decodes a frame, whose line has its bytes at", name)
		g.Comment("start + line*lineStep + i*byteStep. Damaged data draws noise or nothing.")
		g.Func().Id(name).Params(
			jen.Id("out").Index().Byte(), jen.Id("data").String(), ids("frame", "start", "lines", "count", "lineStep", "byteStep").Int(),
		).BlockFunc(func(g *jen.Group) {
			goFindRecord(g)
			goDecodeLines(g)
		}).Line()
	}
}

// goFindRecord leaves the frame's record in record, and its model in model.
func goFindRecord(g *jen.Group) {
	data, frame, length, n := jen.Id("data"), jen.Id("frame"), jen.Id("length"), jen.Id("n")
	model, record := jen.Id("model"), jen.Id("record")
	end := expr(n, "+", length)
	g.Var().Add(ids("model", "record")).String()
	g.For(expr(data, "=", jen.Id("data").Index(jen.Lit(1), jen.Empty())), expr(frame, ">=", 0), jen.Empty()).Block(
		expr(jen.List(length, n), ":=", jen.List(jen.Lit(0), jen.Lit(0))),
		jen.For(jen.Empty(), expr(length, "==", 255, "*", n, "&&", n, "<", jen.Len(data)), expr(n, "++")).Block(
			expr(length, "+=", jen.Int().Call(jen.Id("data").Index(n))),
		),
		jen.If(expr(n, "==", 0, "||", end, ">", jen.Len(data))).Block(jen.Return()),
		expr(jen.List(record, data), "=", jen.List(jen.Id("data").Index(n, end), jen.Id("data").Index(end, jen.Empty()))),
		jen.If(expr(record, "==", jen.Lit(""), "||", model, "==", jen.Lit(""))).Block(expr(model, "=", record)).Else().Block(expr(frame, "--")),
	)
	g.If(expr(jen.Len(model), "<", 2)).Block(jen.Return())
}

func goDecodeLines(g *jen.Group) {
	line, i, count, lines := jen.Id("line"), jen.Id("i"), jen.Id("count"), jen.Id("lines")
	place := jen.Id("out").Index(expr(jen.Id("start"), "+", line, "*", jen.Id("lineStep"), "+", i, "*", jen.Id("byteStep")))
	byteAt := func(line, i jen.Code) jen.Code { return jen.Id("byteAt").Call(line, i) }
	g.Id("byteAt").Op(":=").Func().Params(jen.List(line, i).Int()).Uint32().Block(
		jen.If(expr(line, "<", 0, "||", line, ">=", lines, "||", i, ">=", count)).Block(jen.Return(jen.Lit(0))),
		jen.Return(jen.Uint32().Call(place)),
	)
	g.Add(expr(ids("spatial", "table"), ":=", jen.List(jen.Uint32().Call(jen.Id("model").Index(jen.Lit(0))), jen.Id("model").Index(jen.Lit(1), jen.Empty()))))
	g.Var().Add(ids("span", "code", "read")).Uint32().Op("=").List(jen.Lit(1), jen.Lit(0), jen.Lit(0))
	g.Add(upTo("line", lines).Block(
		jen.Var().Add(ids("above", "pixels")).Uint32(),
		upTo("i", count).Block(
			expr(jen.Id("above"), "|=", byteAt(expr(line, "-", 1), i), "<<", 2, "|", byteAt(expr(line, "-", 1), expr(i, "+", 1)), "<<", 10),
			expr(ids("twoAbove", "old", "below"), ":=", jen.List(byteAt(expr(line, "-", 2), i), byteAt(line, i), byteAt(expr(line, "+", 1), i))),
			upTo("bit", jen.Lit(8)).BlockFunc(goDecodePixel),
			expr(place, "=", jen.Byte().Call(jen.Id("pixels"))),
		),
	))
}

func goDecodePixel(g *jen.Group) {
	twoAbove, above, old, below, pixels := jen.Id("twoAbove"), jen.Id("above"), jen.Id("old"), jen.Id("below"), jen.Id("pixels")
	near, before, index, nibble, spatial := jen.Id("near"), jen.Id("before"), jen.Id("index"), jen.Id("nibble"), jen.Id("spatial")
	span, code, read, rare, level, pixel := jen.Id("span"), jen.Id("code"), jen.Id("read"), jen.Id("rare"), jen.Id("level"), jen.Id("pixel")
	g.For(jen.Empty(), expr(span, "<", hex(0x8000)), expr(read, "++")).Block(
		expr(jen.List(span, code), "=", jen.List(expr(span, "*", 2), expr(code, "*", 2))),
		jen.If(expr(jen.Int().Call(expr(read, "/", 8)), "<", jen.Len(jen.Id("record")))).Block(
			expr(code, "|=", jen.Uint32().Call(jen.Id("record").Index(expr(read, "/", 8))), ">>", jen.Parens(expr(7, "-", read, "%", 8)), "&", 1),
		),
	)
	g.Add(expr(near, ":=", pixels, ">>", 7, "|", above, "&", 14, "|", pixels, "&", 64, ">>", 2,
		"|", twoAbove, "&", 1, "<<", 5, "|", above, "&", 16, "<<", 2, "|", above, "&", 1, "<<", 7))
	g.Add(expr(before, ":=", old, "&", 1, "|", below, "&", 1, "<<", 1, "|", old, "&", 2, "<<", 1))
	g.Add(expr(index, ":=", near, "&", spatial, "+", before, "*", jen.Parens(expr(spatial, "+", 1))))
	entry := jen.Id("table").Index(expr(jen.Int().Call(expr(index, "/", 2)), "&", jen.Parens(expr(jen.Len(jen.Id("table")), "-", 1))))
	g.Add(expr(nibble, ":=", jen.Uint32().Call(entry), ">>", jen.Parens(expr(index, "%", 2, "*", 4))))
	g.Add(expr(jen.List(level, pixel), ":=", jen.List(expr(nibble, "&", 7), expr(nibble, ">>", 3, "&", 1))))
	g.Add(expr(rare, ":=", span, ">>", 8, "*", level, "*", jen.Parens(expr(2, "*", level, "+", 1)), "+", 48))
	g.Add(expr(span, "-=", rare))
	g.If(expr(code, ">=", span)).Block(expr(jen.List(code, span, pixel), "=", jen.List(expr(code, "-", span), rare, expr(pixel, "^", 1))))
	g.Add(expr(pixels, "=", pixels, ">>", 1, "|", pixel, "<<", 7))
	g.Add(expr(jen.List(twoAbove, above, old, below), "=", jen.List(expr(twoAbove, ">>", 1), expr(above, ">>", 1), expr(old, ">>", 1), expr(below, ">>", 1))))
}
