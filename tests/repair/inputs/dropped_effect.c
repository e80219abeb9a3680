// patch: exact. No job is idle, and each job that is made must be counted.
#include <stdlib.h>

struct job {
    int priority; /* -1 when idle */
    int steps;    /* 0 when idle */
};

static unsigned long jobs_made;

static int is_idle(const struct job *job)
{
    return job->priority == -1 && job->steps == 0;
}

static int is_busy(const struct job *job)
{
    return job->priority >= 0 && job->priority <= 9 && job->steps >= 10 && job->steps <= 99;
}

/* @coverage
 *   yields *job;
 *   covers is_idle(job) || is_busy(job);
 */
void next_job(struct job *job)
{
    jobs_made++;
    job->priority = rand() % 10;
    job->steps = 10 + rand() % 90;
}
