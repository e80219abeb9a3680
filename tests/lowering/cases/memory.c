#include <gamut.h>
#include <stdlib.h>
#include <string.h>

struct point { int x, y; };
struct shape { struct point corner[2]; char name[4]; struct { int depth; }; };

/* @coverage exactly result == 1 + 20 + 300 + 'b' + 5000; */
int initializers(void)
{
    struct shape shape = {1, 2, .corner[1].y = 20, "ab", .depth = 300};
    int table[6] = {[1 ... 3] = 5000, 7};
    return shape.corner[0].x + shape.corner[1].y + shape.corner[1].x + shape.depth + shape.name[1] +
           table[3] + table[5];
}

/* @coverage exactly result.x + result.y == 1 && result.x * result.y == 0; */
struct point either_member(gamut_source *src)
{
    struct point point = {0};
    int *chosen = gamut_bool(src) ? &point.x : &point.y;
    *chosen = 1;
    return point;
}

static void fill(int cells[], int count, int first)
{
    for (int *cell = cells; cell != cells + count; cell++)
        *cell = first++;
}

/* @coverage exactly result >= 10 && result <= 13; */
int array_parameter(gamut_source *src)
{
    int cells[4];
    fill(cells, 4, 10);
    return cells[gamut_range(src, 0, 3)];
}

/* @coverage covers result == 1; */
int use_after_free_gap(void)
{
    int *cell = malloc(sizeof *cell);
    *cell = 1;
    free(cell);
    return *cell;
}

/* @coverage covers result && *result == 1; */
int *dangling_gap(void)
{
    int local = 1, *pointer = &local;
    return pointer;
}

struct derived { struct point base; int extra; };

/* @coverage exactly result == 12; */
int first_member(void)
{
    struct derived derived = {{1, 2}, 9};
    struct point *base = (struct point *)&derived;
    void *untyped = base;
    return base->x + base->y + ((struct derived *)untyped)->extra;
}

static const char *names[] = {"a", "bc", "def"};

/* @coverage exactly result >= 1 && result <= 3; */
size_t unchanged_static(gamut_source *src)
{
    return strlen(names[gamut_range(src, 0, 2)]);
}

static unsigned calls;

/* @coverage exactly true; */
bool counted(gamut_source *src)
{
    calls++;
    return gamut_bool(src);
}

/* @coverage covers result == 3; */
unsigned remembered_refused(void)
{
    return calls;
}

/* @coverage exactly result == 0 || result == 1; */
int variable_length(gamut_source *src)
{
    int size = gamut_range(src, 2, 3), grid[size][size];
    grid[1][1] = size - 2;
    return grid[1][1];
}

/* @coverage exactly result == 1; */
int sign_of_comparison(void)
{
    return strcmp("a", "c") < 0 && !strcmp("a", "a");
}

static int next(int *counter) { return ++*counter; }

/* @coverage covers result.x == 1 && result.y == 2; */
struct point unordered_refused(void)
{
    int counter = 0;
    return (struct point){next(&counter), next(&counter)};
}

static char digits[] = "012";

/* @coverage exactly result >= '0' && result <= '2'; */
char static_passed_as_const(gamut_source *src)
{
    return digits[gamut_urange64(src, 0, strlen(digits) - 1)];
}

/* @coverage exactly result == sizeof(int); */
long offset_from_a_null_pointer(void) { return (long)&((struct point *)0)->y; }

/* @coverage requires count >= 1 && count < 100; exactly result == count; */
size_t size_of_a_variable_array(size_t count)
{
    int cells[count];
    return sizeof cells / sizeof *cells;
}

#define LOW 1
#define HIGH 2
#define ALL_NINE [0 ... 2] = 9

/* @coverage exactly result == 14; */
int ranges_from_macros(void)
{
    int fives[4] = {[LOW ... HIGH] = 5}, nines[3] = {ALL_NINE};
    return fives[2] + fives[3] + nines[1];
}

static void *cleared(size_t size, int wanted)
{
    void *memory = malloc(size);
    if (!memory)
        abort();
    if (wanted)
        memset(memory, 0, size);
    return memory;
}

/* @coverage exactly result != NULL && result->x == 1 && result->y == 0; */
struct point *cleared_before_it_has_a_type(void)
{
    struct point *point = cleared(sizeof *point, 1);
    point->x = 1;
    return point;
}

/* @coverage covers result == 1; */
int cleared_in_some_runs_refused(gamut_source *src)
{
    int is_cleared = gamut_bool(src);
    struct point *point = cleared(sizeof *point, is_cleared);
    return point->x + !is_cleared;
}

static int *on_the_stack(void)
{
    int *cell = alloca(sizeof *cell);
    *cell = 2;
    return cell;
}

/* @coverage exactly result == 1; */
int stack_memory_ends_with_its_function_undefined(gamut_source *src)
{
    int *cell;
    {
        cell = alloca(2 * sizeof *cell);
    }
    cell[1] = 1;
    return gamut_bool(src) ? cell[1] : *on_the_stack();
}

struct entry { int key; struct payload *payload; };

/* @coverage covers true; */
struct entry opaque_member_refused(gamut_source *src) { return (struct entry){gamut_int(src)}; }

/* @coverage covers true; ignores struct entry.payload; */
struct entry opaque_member_ignored(gamut_source *src) { return (struct entry){gamut_int(src)}; }

/* @coverage requires cells != NULL; covers result == 1; */
int block_from_an_argument_refused(const int *cells)
{
    int copy[2];
    memcpy(copy, cells, sizeof copy);
    return 1;
}

static int *pair_after(int steps)
{
    return steps ? pair_after(steps - 1) : calloc(2, sizeof(int));
}

/* @coverage covers result == 0; */
int block_through_recursion_refused(void)
{
    int copy[2];
    memcpy(copy, pair_after(1), sizeof copy);
    return copy[1];
}

struct text { int size; char letters[]; };

/* @coverage requires text != NULL; covers result == 1; */
int flexible_argument_refused(const struct text *text) { return text->letters[0]; }

struct text *text_after(int steps) { return steps ? text_after(steps - 1) : calloc(1, sizeof(struct text) + 1); }

/* @coverage covers result == 0; */
int flexible_through_recursion_refused(void) { return text_after(1)->letters[0]; }

extern struct text banner;

/* @coverage covers result == 1; */
int flexible_global_refused(void) { return banner.letters[0]; }

/* @coverage covers result == 1; */
int flexible_with_room_beside_it_refused(void)
{
    union { struct text text; char room[32]; } storage;
    return storage.text.letters[3] = 1;
}

/* @coverage yields *cells; covers *cells == 0; */
void block_past_an_out_parameter_refused(int *cells) { memset(cells, 0, 2 * sizeof *cells); }

static int cell_at(const int *cells, int index) { return index ? cell_at(cells + 1, index - 1) : *cells; }

/* @coverage covers result == 0; */
int array_through_two_recursions_refused(void) { return cell_at(pair_after(1), 1); }
