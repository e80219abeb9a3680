#include "cli/pool.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "cli/cache.h"
#include "cli/program.h"
#include "system/disk.h"
#include "system/path.h"
#include "system/unicode.h"

enum { TICK_MILLISECONDS = 250, LONGEST_NAME = 40, MOST_ABANDONED = 16 };

typedef struct Worker {
    Job *job;
    pid_t process;
    int channel;
    Text answer;
} Worker;

typedef struct Pool {
    Run *run;
    EngineName engine;
    bool stores;
    Table known, lenders; /* by identity: a Result, and the Job that has it */
    Jobs queue;           /* it grows when a job has to run again */
    VECTOR(Worker) workers;
    struct pollfd *polls;
    size_t finished, total;
    struct timespec started;
    bool has_terminal, shows_progress;
} Pool;

static bool start_worker(Pool *pool, Job *job)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    pid_t parent = getpid(), process = fork();
    if (process == 0) {
        /* The parent may have gone before the signal was asked for. */
        if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() != parent)
            (void)raise(SIGKILL);
        job->task.known = pool->run->options->command == COMMAND_CHECK ? &pool->known : NULL;
        (void)close(ends[0]);
        worker_run(pool->run, pool->engine, job, ends[1]);
    }
    int error = errno;
    (void)close(ends[1]);
    if (process < 0)
        (void)close(ends[0]);
    else
        PUSH(pool->run->arena, pool->workers,
             (Worker){job, process, ends[0], {.arena = arena_new()}});
    errno = error;
    return process > 0;
}

static const char *describe_end(const Run *run, int status, const char *work)
{
    Arena *arena = run->arena;
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
        return string_format(arena, "%s did not end in %u s; --timeout gives it longer", work,
                             run->options->timeout);
    if (WIFEXITED(status) && WEXITSTATUS(status) == ARENA_EXIT_NO_MEMORY)
        return string_format(arena, "%s ran out of memory; --memory and `ulimit -v` set its limit",
                             work);
    const char *cause = WIFSIGNALED(status)
                            ? strsignal(WTERMSIG(status))
                            : string_format(arena, "exit code %d", WEXITSTATUS(status));
    return string_format(arena, "%s crashed or ran out of memory (%s)", work, cause);
}

static bool may_go_on(const Job *job, const Answer *answer)
{
    return answer->news == NEWS_BEGUN && answer->outcome.report.results.count == 1 &&
           *answer->outcome.report.results.items[0].name &&
           job->task.abandoned.count < MOST_ABANDONED;
}

/* The job runs again without the generator that its worker died on. */
static void abandon(Pool *pool, Job *job, const Answer *answer, int status)
{
    Arena *arena = pool->run->arena;
    Result result = answer->outcome.report.results.items[0];
    result.status = STATUS_UNKNOWN;
    result.is_abandoned = true;
    result.message =
        describe_end(pool->run, status, string_format(arena, "the check of %s", result.name));
    PUSH(arena, job->task.abandoned, result);
    PUSH(arena, job->positions, answer->position);
    PUSH(arena, pool->queue, job);
}

static void restore_abandoned(Arena *arena, Job *job)
{
    Results checked = job->outcome.report.results;
    Results all = {0};
    for (size_t i = 0; i <= checked.count; i++) {
        for (size_t j = 0; j < job->positions.count; j++)
            if (job->positions.items[j] == i || (i == checked.count && job->positions.items[j] > i))
                PUSH(arena, all, job->task.abandoned.items[j]);
        if (i < checked.count)
            PUSH(arena, all, checked.items[i]);
    }
    job->outcome.report.results = all;
}

/* A job that has taken a result rests, for the cache, on what its lender asked about other files.
 * A job that has found something there lends nothing. */
static void share_results(Pool *pool, Job *job)
{
    Outcome *outcome = &job->outcome;
    const Job *latest = job;
    EACH(result, outcome->report.results) {
        if (!result->identity)
            continue;
        const Job *lender = table_get(&pool->lenders, result->identity);
        if (!lender && !program_consulted(pool->run, job, outcome->inquiries).count) {
            table_put(&pool->known, result->identity, result);
            table_put(&pool->lenders, result->identity, job);
        } else if (lender && lender != latest && lender != job) {
            EACH(inquiry, lender->outcome.inquiries)
                PUSH(pool->run->arena, outcome->inquiries, *inquiry);
            latest = lender;
        }
    }
}

static void conclude(Pool *pool, Job *job, const Answer *answer, int status)
{
    Run *run = pool->run;
    job->is_done = true;
    job->outcome = answer->outcome;
    job->was_cut_short = answer->news != NEWS_FINISHED || job->task.abandoned.count;
    pool->finished++;
    if (answer->news < NEWS_PUBLISHED) {
        job_conclude(run, job, STATUS_UNKNOWN, describe_end(run, status, "the check of this file"));
        return;
    }
    share_results(pool, job);
    if (answer->news == NEWS_PUBLISHED)
        PUSH(run->arena, job->outcome.report.warnings,
             (Remark){{.file = job->task.request.path},
                      describe_end(run, status, "the search for patches")});
    else if (pool->stores)
        cache_store(run, job);
    restore_abandoned(run->arena, job);
}

static void finish_worker(Pool *pool, const Worker *worker)
{
    (void)close(worker->channel);
    int status = 0;
    (void)TEMP_FAILURE_RETRY(waitpid(worker->process, &status, 0));
    Answer answer = worker_answer(pool->run->arena, &worker->answer);
    arena_free(worker->answer.arena);
    if (may_go_on(worker->job, &answer))
        abandon(pool, worker->job, &answer, status);
    else
        conclude(pool, worker->job, &answer, status);
}

static void erase_progress(Pool *pool)
{
    if (pool->shows_progress)
        (void)fputs("\r\033[K", stderr);
    pool->shows_progress = false;
}

static void show_progress(Pool *pool)
{
    struct timespec now = pool->started;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    long seconds = now.tv_sec - pool->started.tv_sec - (now.tv_nsec < pool->started.tv_nsec);
    if (!pool->has_terminal || !seconds || !pool->workers.count)
        return;
    Arena *arena = pool->run->arena;
    const char *name = path_name(pool->workers.items[0].job->task.request.path);
    bool repairs = pool->run->options->command == COMMAND_REPAIR;
    (void)fprintf(stderr, "\r\033[Kgamut: %s %s (%zu of %zu, %ld s)",
                  repairs ? "repairing" : "working on",
                  as_plain_line(arena, string_format(arena, "%.*s", LONGEST_NAME, name)),
                  pool->finished + 1, pool->total, seconds);
    pool->shows_progress = true;
}

static void await_workers(Pool *pool)
{
    size_t count = pool->workers.count;
    for (size_t i = 0; i < count; i++)
        pool->polls[i] = (struct pollfd){.fd = pool->workers.items[i].channel, .events = POLLIN};
    (void)poll(pool->polls, count, pool->has_terminal ? TICK_MILLISECONDS : -1);
    pool->workers.count = 0;
    for (size_t i = 0; i < count; i++) {
        Worker *worker = &pool->workers.items[i];
        if (!pool->polls[i].revents || read_some(worker->channel, &worker->answer) > 0)
            pool->workers.items[pool->workers.count++] = *worker;
        else
            finish_worker(pool, worker);
    }
    show_progress(pool);
}

/* If the system refuses a process, the job waits for a running one to end. */
static void start_job(Pool *pool, Job *job)
{
    while (pool->workers.count >= pool->run->options->jobs || !start_worker(pool, job)) {
        if (!pool->workers.count) {
            job_conclude(
                pool->run, job, STATUS_UNKNOWN,
                string_format(pool->run->arena, "cannot start a worker: %s", strerror(errno)));
            job->was_cut_short = true;
            return;
        }
        await_workers(pool);
    }
}

void pool_run(Run *run, EngineName engine, bool stores, Jobs jobs)
{
    Pool pool = {.run = run,
                 .engine = engine,
                 .stores = stores,
                 .known = table_new(run->arena),
                 .lenders = table_new(run->arena),
                 .queue = VECTOR_COPY(run->arena, jobs),
                 .polls = NEW_ARRAY(run->arena, struct pollfd, run->options->jobs),
                 .total = jobs.count,
                 .has_terminal = isatty(STDERR_FILENO) && !string_equal(getenv("TERM"), "dumb")};
    (void)clock_gettime(CLOCK_MONOTONIC, &pool.started);

    /* Several workers share one load of the libraries. A lone one is spared copying their pages. */
    const char *error = NULL;
    if (jobs.count > 1)
        (void)home_load(run->arena, &run->home, engine.module, engine.function, &error);
    if (jobs.count)
        (void)program_survey(run);
    for (size_t next = 0; next < pool.queue.count || pool.workers.count;) {
        if (next < pool.queue.count)
            start_job(&pool, pool.queue.items[next++]);
        else
            await_workers(&pool);
    }
    erase_progress(&pool);
}
