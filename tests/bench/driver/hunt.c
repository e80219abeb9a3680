/* Counts the runs of a workload's property up to its first failure, once for each seed.
 *
 *     hunt BUG plain|for_all SEEDS MOST_RUNS
 *
 * It prints a count for each seed, which is 0 if no run has failed. A crash is a failure, so each
 * seed has a process of its own. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../workloads/workload.h"

static const char *planted;

bool is_planted(const char *name)
{
    return strcmp(name, planted) == 0;
}

static bool counted(gamut_source *src, void *runs)
{
    ++*(volatile unsigned *)runs;
    if (!property(src))
        _exit(1);
    return true;
}

static void attempt(gamut_source *src, void *runs)
{
    counted(src, runs);
}

static void hunt(unsigned seed, bool is_for_all, unsigned most, unsigned *runs)
{
    char text[sizeof "4294967295"];
    snprintf(text, sizeof text, "%u", seed);
    if (is_for_all) {
        setenv("GAMUT_SEED", text, 1);
        gamut_for_all(counted, runs, most);
        return;
    }
    gamut_source *src = gamut_from_seed(seed);
    for (unsigned i = 0; i < most; i++) {
        gamut_try(src, attempt, runs);
        gamut_clear(src);
    }
    gamut_free(src);
}

int main(int count, char **arguments)
{
    unsigned *runs =
        mmap(NULL, sizeof *runs, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (count != 5 || runs == MAP_FAILED)
        return 2;
    planted = arguments[1];
    for (unsigned seed = 1; seed <= strtoul(arguments[3], NULL, 10); seed++) {
        *runs = 0;
        pid_t child = fork();
        if (child == 0) {
            hunt(seed, strcmp(arguments[2], "for_all") == 0,
                 (unsigned)strtoul(arguments[4], NULL, 10), runs);
            _exit(0);
        }
        int status = 0;
        if (child < 0 || waitpid(child, &status, 0) < 0)
            return 2;
        printf("%u\n", status ? *runs : 0);
    }
    return 0;
}
