package native

var divideWordsEntry uintptr

var divideRoutines = [...]routine{{"__divide_words", &divideWordsEntry, nil}}
