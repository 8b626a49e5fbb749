// flags: -Wall
int printf(const char *, ...), scanf(const char *, ...);
void log_to(int, const char *, ...) __attribute__((format(printf, 2, 3)));
_Noreturn void die(void);
static int idle; // warning: 'idle' is defined but not used
static void spare(void) {} // warning: 'spare' is defined but not used
static inline void helper(void) {}
implicit; // warning: type defaults to 'int'

void formats(int i, long l, double d, char *s, float f) {
	printf("%d %5ld %-*.*f %s %c %zu %p %% %hhx\n", i, l, i, i, d, s, *s, sizeof i, s, i);
	printf("%d", l); // warning: format '%d' expects type 'int', but argument 2 has type 'long'
	printf("%s", i); // warning: expects type 'char *'
	printf("%f %f", f); // warning: but there is none
	printf("%d", i, i); // warning: too many arguments for the format
	printf("%y"); // warning: unknown conversion '%y'
	printf("100%"); // warning: ends in the middle
	log_to(1, "%lu", d); // warning: expects type 'unsigned long'
	scanf("%d %*d %lf %f %9[^]%]", &i, &d, &f, s);
	scanf("%d", i); // warning: expects type 'int *'
	scanf("%f", &d); // warning: expects type 'float *'
}

int *mistakes(int n, long *wide, const char *text) {
	int unused; // warning: unused variable 'unused'
	int excused __attribute__((unused));
	char *p = text; // warning: discards 'const'
	int *q = wide; // warning: incompatible pointer types in initialization
	if (n = 1) // warning: assignment used as a condition
		n = p; // warning: makes integer 'int' from pointer
	while ((n = *q))
		n == 2; // warning: the value of this expression is not used
	*p = 300; // warning: changes the value from 300 to 44
	n = n / 0 + (n << 32); // warning: division by zero // warning: shift count 32 is out of range
	n = sizeof n == 8 ? n << 32 : 0;
idle: // warning: label 'idle' is defined but not used
	return &n; // warning: address of local variable 'n'
}

int falls(int n) { if (n) return 1; } // warning: control reaches the end of non-void function 'falls'
int leaves(int n) { for (;;) if (n) break; } // warning: control reaches the end
int unmatched(int n) { switch (n) { case 1: return 1; } } // warning: control reaches the end
int both(int n) { if (n) return 1; else return 2; }
int forever(int n) { while (1) if (n) return 1; }
int once(void) { do return 1; while (0); }
int covered(int n) { switch (n) { case 1: return 1; default: die(); } }
int bare(void) { return; } // warning: 'return' with no value
int main(void) {}
