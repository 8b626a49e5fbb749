/* A system header with inline functions that cannot be compiled. */
static inline void halt(void) { __asm__("hlt"); }
static inline void stop(void) { halt(); }

int report(const char *, ...);
int report_slowly(const char *, ...);
extern inline __attribute__((gnu_inline)) int report(const char *format, ...) {
	return report_slowly(format, __builtin_va_arg_pack());
}
