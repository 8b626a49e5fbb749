//go:build cgobench

// Both cgo and minijit compile this file.

int increment(int n);

int add(int a, int b) { return a + b; }

int call_back(int times) {
    int n = 0;
    while (times-- > 0)
        n = increment(n);
    return n;
}
