#include <gamut.h>
#include <stdio.h>
#include <stdlib.h>

static int calls, limit = 10, verbosity, percent;

void configure(int new_limit, int new_verbosity, int new_percent)
{
    limit = new_limit;
    verbosity = new_verbosity;
    percent = new_percent;
}

/* @coverage covers result >= 0 && result < 10; */
int counted_and_logged(void)
{
    int value = rand() % 10;
    if (verbosity)
        printf("call %d gives %d\n", calls, value);
    calls++;
    return value;
}

/* @coverage covers result >= 0 && result < 10; */
int bound_with_a_setter_undecided(void) { return rand() % limit; }

/* @coverage covers true; */
int overflow_with_a_static_unproved(gamut_source *src) { return percent + gamut_int(src); }

/* @coverage covers result >= 0 && result < 10; */
int fault_in_logging_undecided(void)
{
    int value = rand() % 10;
    if (verbosity)
        printf("%d\n", value + 2147483645);
    return value;
}

/* @coverage often result == 1 at 40%; */
int odds_with_logging(void)
{
    if (verbosity)
        puts("tossing");
    return rand() % 2;
}

/* @coverage often result == 1 at 40%; */
int odds_rare(void) { return rand() % 100 == 1; }

/* @coverage often result == 1 at 40%; */
int odds_from_a_static_undecided(void) { return rand() % 100 < percent; }

/* @coverage trusted; exactly true; */
bool coin(void);

/* @coverage often result == 1 at 40%; */
int odds_from_a_spec_undecided(void) { return coin(); }

static struct { int faces; } options;

void set_faces(int faces) { options.faces = faces; }

/* @coverage requires options.faces >= 1; covers result >= 0 && result < options.faces; */
int required_setting(void) { return rand() % options.faces; }

/* @coverage requires limit >= 2 && limit <= 9; covers result >= 0 && result < 3; */
int required_setting_gap(void) { return rand() % limit; }

/* @coverage covers true; */
uint32_t from_the_device(void)
{
    uint32_t word = 0;
    FILE *device = fopen("/dev/urandom", "rb");
    if (!device || fread(&word, sizeof word, 1, device) != 1)
        abort();
    fclose(device);
    return word;
}

/* @coverage covers result >= 0 && result < 256; */
int from_another_file_refused(void) { return fgetc(fopen("input", "rb")); }

/* @coverage covers result >= 0 && result < 10; */
int static_across_a_spec_unproved(void) { return calls = rand() % 10, coin(), calls; }

/* @coverage covers result >= 0 && result < 10; */
int static_under_another_name_unproved(int *count) { return calls = rand() % 10, *count = 0, calls; }

/* @coverage only result < 10; */
int only_with_aliases_unproved(int *a, int *b) { return *a = rand() % 10, *b = 50, *a; }

/* @coverage covers result >= 0 && result < 10; */
int null_tested_rarely_unproved(int *out, int size)
{
    return size == 77777 && !out ? 0 : (*out = 1, rand() % 10);
}

/* @coverage yields out[1]; covers true; */
void alignment_unproved(uint8_t *out) { out[0] = (uint8_t)(rand() & ((uintptr_t)out % 2 ? 127 : 255)); }

static struct { void *(*allocate)(size_t); int limit; } hooks = {malloc, 10};

void set_hook_limit(int most) { hooks.limit = most; }

/* @coverage covers result >= 0 && result < 10; */
int number_beside_hooks_unproved(void) { return rand() % hooks.limit; }
