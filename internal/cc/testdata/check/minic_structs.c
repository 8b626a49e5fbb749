// flags: -std=minic
struct even { struct odd *next; };
struct odd { struct even *next; };
struct opaque;
struct opaque *handle;
struct holder { struct missing *field; }; // error: 'struct missing' is not defined
struct absent *make() { return 0; } // error: 'struct absent' is not defined
int local() {
	struct lost *p; // error: 'struct lost' is not defined
	return 0;
}
