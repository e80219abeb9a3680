// expect: incomplete. No priority is negative.
#include <gamut.h>
#include <stdbool.h>
#include <stddef.h>

struct job {
    int priority;
    struct job *next;
};

static bool jobs_ok(const struct job *job, int expected)
{
    int seen = 0;
    for (; job != NULL; job = job->next, seen++)
        if (job->priority < -20 || job->priority > 19)
            return false;
    return seen == expected;
}

/* @coverage
 *   requires count >= 0;
 *   covers   jobs_ok(result, count);
 */
struct job *job_queue(gamut_source *src, int count)
{
    struct job *head = NULL, *tail = NULL;
    for (int i = 0; i < count; i++) {
        struct job *job = gamut_alloc(src, sizeof *job);
        job->priority = gamut_range(src, 0, 19);
        if (tail)
            tail->next = job;
        else
            head = job;
        tail = job;
    }
    return head;
}
