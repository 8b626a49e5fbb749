struct flags { unsigned on : 1; long wide; };
int printf(const char *, ...), table[4], leaked[4];

void conversions(char c, float f, struct flags *p, int *q) {
	c += f;
	p->on = c < p->on;
	q -= c;
	table[c]++;
	printf("%f", f, leaked + 2 * 3, q - leaked);
}

int old_style(c, f) char c; float f; { return c ?: f; }

void locals(int n) {
	struct flags s = {.wide = n, .on = 1};
	char text[8] = "hi";
}

const char *name(void) { return __func__; }
