/* Runs each generator of effects.py on every sequence of draws: from the program's initial state,
 * after its `configure`, and after an earlier run. It prints a line for each generator and start:
 * the values, with `U` for a run that met undefined behaviour, or `X` if the start is not reached.
 */
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DRAWS = 64, ABORTED = 1, UNDEFINED = 2 };
enum { START_FRESH, START_CONFIGURED, START_SECOND, START_COUNT };

typedef struct Subject {
    int (*generate)(void);
    void (*configure)(void);
} Subject;

/* The linker's bounds of all statics, which are put back before each run. */
extern char data_start[], end[];
extern const Subject subjects[];

/* It lies on the heap, and so outlives that. */
static struct Odometer {
    uint32_t digits[MOST_DRAWS], bounds[MOST_DRAWS];
    size_t next;
    int is_held; /* each draw gives its largest value */
    sigjmp_buf escape;
} *odometer;

uint32_t arc4random_uniform(uint32_t bound)
{
    if (odometer->is_held)
        return bound - 1;
    odometer->bounds[odometer->next] = bound;
    return odometer->digits[odometer->next++];
}

static int advance(void)
{
    for (size_t i = odometer->next; i-- > 0; odometer->digits[i] = 0)
        if (++odometer->digits[i] < odometer->bounds[i])
            return 1;
    return 0;
}

static void escape(int signal_number)
{
    siglongjmp(odometer->escape, signal_number == SIGABRT ? ABORTED : UNDEFINED);
}

static void run_once(const Subject *subject, int start)
{
    odometer->next = 0;
    odometer->is_held = 1;
    int ending = sigsetjmp(odometer->escape, 1);
    if (ending) {
        printf(odometer->is_held ? " X" : ending == UNDEFINED ? " U" : "");
        return;
    }
    if (start == START_CONFIGURED)
        subject->configure();
    if (start == START_SECOND)
        subject->generate();
    odometer->is_held = 0;
    printf(" %d", subject->generate());
}

int main(void)
{
    static const int signals[] = {SIGABRT, SIGILL, SIGTRAP, SIGFPE, SIGSEGV};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        sigaction(signals[i], &(struct sigaction){.sa_handler = escape}, NULL);
    odometer = calloc(1, sizeof *odometer);
    size_t size = (size_t)(end - data_start);
    char *statics = memcpy(malloc(size), data_start, size);
    for (const Subject *subject = subjects; subject->generate; subject++)
        for (int start = 0; start < START_COUNT; start++) {
            do {
                memcpy(data_start, statics, size);
                run_once(subject, start);
            } while (advance());
            putchar('\n');
        }
    free(statics);
    return 0;
}
