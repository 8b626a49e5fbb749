// Provides the external definition of an inline function.
inline int cube(int x) {
    return x * x * x;
}

extern int cube(int);
int (*cube_elsewhere)(int) = cube;
