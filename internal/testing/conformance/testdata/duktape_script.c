/* Runs JavaScript on Duktape, whose exceptions are made of setjmp and longjmp. */
#include "duktape.c"

#include <stdio.h>

#define SCRIPT(...) #__VA_ARGS__

static const char *const scripts[] = {
	SCRIPT(function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); } fib(20)),
	SCRIPT(
		var log = [];
		function descend(n) {
			try {
				if (n == 0) throw new RangeError("bottom");
				descend(n - 1);
			} finally {
				log.push(n);
			}
		}
		for (var i = 0; i < 200; i++) {
			try { descend(i % 7); } catch (e) { log.push(e.name.length); }
		}
		log.length + ": " + log.slice(0, 30).join("")),
	"null.field",
	"function (",
	"(function endless() { return 1 + endless(); })()",
	"try { fail('from C'); } catch (e) { e.name + '/' + e.message }",
	"[3, 1, 2].sort(function () { throw 'out of a comparison'; })",
	"/(\\d{4})-(\\d\\d)-(\\d\\d)/.exec('due on 2031-07-19, at noon').join('|')",
	"'the quick brown fox'.replace(/\\b(\\w)(\\w*)/g, function (m, a, b) { return a.toUpperCase() + b; })",
	"[/^(a+)+b$/.test('aaaaaaaaaaaac'), /(?=x)\\w+?Z/i.exec('..xyzz'), /(.)\\1/.exec('abccd')].join()",
	"'a1b22c333'.split(/\\d+/).concat('\\u00e9\\u0416'.toUpperCase(), encodeURIComponent('\\u20ac &'))",
	"new RegExp('(unclosed')",
	"[0.1 + 0.2, 1 / 3, 1e21, 5e-324, (255.5).toString(16), (1234.5678).toFixed(2), parseFloat('1.5e3x'), -7 % 3, 1 << 31, -1 >>> 0]",
	"[Math.sqrt(2), Math.pow(2, 0.5), Math.sin(1), Math.exp(1), Math.log(10), Math.atan2(1, 2)].map(function (x) { return x.toFixed(12); })",
	SCRIPT(JSON.stringify(JSON.parse(JSON.stringify({ list: [1, 2.5, null, true], text: "a b", inner: { x: -1e-7 } })))),
	"new Date(Date.UTC(2000, 1, 29, 12, 30)).toISOString()",
	SCRIPT(
		var seed = 1, values = [], groups = {};
		for (var i = 0; i < 3000; i++) values.push(seed = seed * 16807 % 2147483647);
		values.sort(function (a, b) { return a - b; });
		values.forEach(function (v) { var key = "k" + v % 13; groups[key] = (groups[key] || 0) + 1; });
		values[1500] + " " + JSON.stringify(groups)),
	SCRIPT(
		var view = new DataView(new ArrayBuffer(8));
		view.setFloat64(0, Math.PI);
		var thread = new Duktape.Thread(function (n) { for (;;) n = Duktape.Thread.yield(n * 2); });
		Duktape.gc();
		[view.getUint32(0), Duktape.Thread.resume(thread, 4), Duktape.Thread.resume(thread, 9), Duktape.enc("base64", "bytes")]),
};

static duk_ret_t fail(duk_context *ctx)
{
	return duk_error(ctx, DUK_ERR_TYPE_ERROR, "%s %d", duk_require_string(ctx, 0), 42);
}

int main(void)
{
	duk_context *ctx = duk_create_heap_default();
	duk_push_c_function(ctx, fail, 1);
	duk_put_global_string(ctx, "fail");
	for (size_t i = 0; i < sizeof scripts / sizeof *scripts; i++) {
		int threw = duk_peval_string(ctx, scripts[i]);
		printf("%zu %s %s\n", i, threw ? "throws" : "gives", duk_safe_to_string(ctx, -1));
		duk_pop(ctx);
	}
	duk_destroy_heap(ctx);
	return 0;
}
