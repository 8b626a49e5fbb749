void release(int *), undefined(void), work(void);

int scopes(int n) {
again:
	for (;;) {
		__attribute__((cleanup(release))) int guard = n;
		int grid[n][2];
		if (n == 1) goto again;
		if (n == 2) break;
		return sizeof grid;
	}
	return 0;
}

void dead_code(int n) {
	static void *targets[] = {&&last};
	if (0) undefined();
	do work(); while (0);
	switch (n) {
		undefined();
	case 5 ... 7:
		if (0) { undefined(); case -1: work(); }
	}
	goto *targets[0];
	undefined();
last:;
}
