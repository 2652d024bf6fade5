// Package csource lists the declarations in a C, C++ or Arduino file: every array and struct that
// has an initializer, and every macro, constant and comment. It knows no picture, font or format.
//
// It is not a compiler. It reads no #include and resolves no typedef, so it recognises a
// declaration by its shape: some words, perhaps lengths in brackets, and then braces or a
// string. Function bodies, classes and namespaces are searched like the rest of the file.
// Arithmetic follows a 32-bit processor on which char is unsigned, as on ARM.
// Parsing never fails. A value that cannot be evaluated is [Unknown], and affects nothing else.
//
// # Conditional code
//
// An #if inside an initializer is followed as a compiler would follow it, given no macros but
// those in [Options]. An #if around a declaration hides nothing, because libraries put whole
// assets under an #ifdef for the user to switch on. So a name can have several definitions.
// Each has a [Condition], and [File.Resolve] chooses the definition that a pointer means.
// Where a macro that the file does not define decides either, [Warning] words that for the user.
//
// # Positions
//
// A [Span] counts bytes in the text that [Parse] was given. That text is the result of
// textfile.Decode: UTF-8 with LF line ends and no byte-order mark. So in a file with a
// byte-order mark, CRLF or UTF-16, a span is not an offset into the file's own bytes.
// To rewrite spans, give their offsets and the file's bytes to textfile.SpliceAll, which
// converts the offsets and keeps every other byte.
//
// # Memory
//
// A variable keeps one byte for each value, or four if any value needs more, and an entry for
// each brace. It keeps no tokens. [Variable.Items] scans the initializer again to find the
// designator and the span of each value.
//
// # Files
//
// file.go and variable.go hold the results. parser.go reads a file. It leaves preprocessor lines
// to directive.go, and the words before an initializer to declarator.go. splitter.go cuts an
// initializer into items, which initializer.go evaluates and values.go stores.
// assumption.go finds what depends on an undefined macro, and pointer.go evaluates an address.
// Package lex makes the tokens, and package macro is the preprocessor and evaluator.
package csource
