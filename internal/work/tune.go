package work

var Total Ticks
