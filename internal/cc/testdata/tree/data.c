struct point { short x, y; };
union word { int whole; char bytes[4]; };
extern int target[4];
const int limit = 3;

struct point overridden[2] = {{1, 2}, {3, 4}, [0] = {.y = 5}, [1].x = 6};
union word switched = {.whole = -1, .bytes[1] = 2};
struct { unsigned a : 3, : 2, b : 7; } bits = {9, -1, .a = 2};
char ranges[2][3] = {[0 ... 1] = {[0 ... 1] = 7, 8}, [1][1] = 9};
char patched[2][3] = {"ab", "cd", [0][1] = 'x'};
int sparse[1000] = {1, [999] = 2};
struct { char count, items[]; } flexible = {2, "ab"};
void *addresses[] = {&target[limit], "text" + 1, &(struct point){7, 8}.y, target, [3] = 0};
long double extended = 0.1L;
double folded = __builtin_sqrt(2) * "ab"[0];
int tentative[2];
