module tinygo.org/x/tinyfont

go 1.17
