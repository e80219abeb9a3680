#include <assert.h>
#include <gamut.h>
#include <stdlib.h>

/* @coverage exactly result == 3 || result == 2 || result == 8 || result == 4; */
int fall_through(gamut_source *src)
{
    int sum = 0;
    switch (gamut_range(src, 0, 5)) {
    case 0:
        sum += 1;
        __attribute__((fallthrough));
    case 1:
        sum += 2;
        break;
    default:
        sum += 4;
    case 3 ... 4:
        sum += 4;
    }
    return sum;
}

/* @coverage exactly result == 0 || result == 11; */
int short_circuit(gamut_source *src)
{
    int calls = 0;
    int both = gamut_bool(src) && ++calls;
    return 10 * calls + both;
}

/* @coverage exactly result >= 1 && result <= 3; */
int clean_up(gamut_source *src)
{
    int result = -1, *cell = malloc(sizeof *cell);
    if (!cell)
        goto done;
    *cell = gamut_range(src, 0, 2);
    result = *cell + 1;
done:
    free(cell);
    return result;
}

/* @coverage exactly result % 2 != 0; */
int jump_back(gamut_source *src)
{
again:;
    int value = gamut_int(src);
    if (value % 2 == 0)
        goto again;
    return value;
}

/* @coverage covers result == 1 || result == 2; */
int skipped_initializer_gap(gamut_source *src)
{
    if (gamut_bool(src))
        goto late;
    int value = 1;
    return value;
late:
    return value + 1;
}

__attribute__((noreturn)) void die(const char *why);

/* @coverage exactly result == 2; */
int dead_ends(gamut_source *src)
{
    int value = gamut_range(src, 0, 3);
    assert(value != 0);
    if (value == 1)
        die("one");
    if (value == 3)
        exit(1);
    return value;
}

#define LARGER(a, b) ({ int a_ = (a), b_ = (b); a_ > b_ ? a_ : b_; })
#define REPEAT(i, n) for (; (i) < (n); (i)++)

/* @coverage exactly result >= 5 && result <= 8; */
int macros(gamut_source *src)
{
    int i = 0, sum = 0;
    REPEAT(i, 3)
        sum++;
    return LARGER(gamut_range(src, 0, 5), 2) + sum;
}

static int low(gamut_source *src) { return gamut_range(src, 0, 1); }
static int high(gamut_source *src) { return gamut_range(src, 2, 3); }
static const struct { int weight; int (*make)(gamut_source *); } makers[] = {{1, low}, {2, &high}};

/* @coverage exactly result >= 0 && result <= 3; */
int table_of_functions(gamut_source *src)
{
    return (*makers[gamut_range(src, 0, 1)].make)(src);
}

/* @coverage exactly result == 4 || result == 1 || result == 0 || result == 3; */
int break_and_continue(gamut_source *src)
{
    int sum = 0, limit = gamut_range(src, 0, 3);
    for (int i = 0;; i++) {
        if (i > limit)
            break;
        if (i == 2)
            continue;
        sum += i;
    }
    return limit == 2 ? 3 : sum;
}

/* @coverage covers result == 0; */
int hidden_refused(int (*make)(void))
{
    return make();
}

#define SKIP_IF(test, rest) ({ __label__ done; if (test) goto done; rest; done:; })

/* @coverage exactly result == 0 || result == 10 || result == 11; */
int local_labels(gamut_source *src)
{
    int sum = 0;
    SKIP_IF(gamut_bool(src), ({ SKIP_IF(gamut_bool(src), sum += 1); sum += 10; }));
    return sum;
}

#define UNTIL_THREE ; count < 3;

/* @coverage covers result == 3; */
int header_from_a_macro_refused(void)
{
    int count = 0;
    for (UNTIL_THREE)
        count++;
    return count;
}

/* @coverage covers result == 5; */
int a_jump_ends_a_local_gap(void)
{
    int *kept;
    for (;;) {
        int local = 5;
        kept = &local;
        break;
    }
    return *kept;
}

/* @coverage exactly result == 1; */
int a_literal_outlives_a_jump_back(void)
{
    int count = count;
    count = 0;
again:;
    int *kept = (int[]){count};
    if (++count < 2)
        goto again;
    return *kept;
}

/* @coverage covers result == 2; */
int break_in_a_header_refused(void)
{
    int count = 0;
    for (int round = 0; round < 2; round++)
        while (({ if (++count % 2 == 0) break; 1; }))
            ;
    return count;
}
