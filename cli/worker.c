#include "cli/worker.h"

#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "cli/codec.h"
#include "cli/program.h"
#include "system/disk.h"

enum { MEBIBYTE = 1 << 20, STACK_SIZE = 256 * MEBIBYTE, HEAP_STEP = 96 * MEBIBYTE };
enum { HUGE_PAGE = 2 * MEBIBYTE, LARGEST_ON_HEAP = 32 * MEBIBYTE };

/* AddressSanitizer defines this, and reserves far more address space than any limit allows. */
// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
__attribute__((weak)) void __asan_init(void);

typedef struct Work {
    Run *run;
    Engine *engine;
    Job *job;
    int channel;
} Work;

static void lower_limit(int resource, rlim_t most)
{
    struct rlimit limit;
    if (getrlimit((__rlimit_resource_t)resource, &limit) == 0 && limit.rlim_cur > most) {
        limit.rlim_cur = most;
        (void)setrlimit((__rlimit_resource_t)resource, &limit);
    }
}

static void confine(const Options *options)
{
    (void)dup2(STDERR_FILENO, STDOUT_FILENO);
    lower_limit(RLIMIT_CORE, 0);
    if (!__asan_init)
        lower_limit(RLIMIT_AS, (rlim_t)options->memory * MEBIBYTE);

    sigset_t none;
    (void)sigemptyset(&none);
    (void)sigprocmask(SIG_SETMASK, &none, NULL);
    (void)signal(SIGALRM, SIG_DFL);
    (void)alarm(options->timeout);

    /* libclang would parse on a small stack of its own, and go on after a crash. */
    (void)setenv("LIBCLANG_NOTHREADS", "1", 1);
    (void)setenv("LIBCLANG_DISABLE_CRASH_RECOVERY", "1", 1);
}

/* Page faults are much of what starting libclang and Z3 costs. So there is one heap, which grows in
 * large steps, and whose first step has huge pages. */
static void prepare_heap(void)
{
    (void)mallopt(M_ARENA_MAX, 1);
    (void)mallopt(M_TOP_PAD, HEAP_STEP);
    (void)mallopt(M_MMAP_THRESHOLD, LARGEST_ON_HEAP);
    (void)mallopt(M_TRIM_THRESHOLD, 2 * HEAP_STEP);

    char *start = sbrk(0);
    void *volatile growth = malloc(LARGEST_ON_HEAP / 2);
    free(growth);
    char *end = sbrk(0);
    start += HUGE_PAGE - (uintptr_t)start % HUGE_PAGE;
    if (start < end)
        (void)madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
}

typedef struct Message {
    News news;
    size_t position;
    const char *outcome; /* encoded */
    size_t size;
} Message;

static void code_message(Codec *codec, Message *message)
{
    CODE_NUMBER(codec, message->news, NEWS_FINISHED);
    CODE_NUMBER(codec, message->position, SIZE_MAX);
    code_bytes(codec, &message->outcome, &message->size);
}

static void tell(const Work *work, News news, const Outcome *outcome)
{
    Text encoded = {.arena = arena_new()};
    Text bytes = encoded;
    outcome_encode(&encoded, outcome);
    Codec codec = codec_writing(&bytes);
    code_message(&codec, &(Message){news, work->job->outcome.report.results.count, encoded.bytes,
                                    encoded.size});
    if (!write_all(work->channel, bytes.bytes, bytes.size))
        _exit(EXIT_FAILURE);
    arena_free(encoded.arena);
}

Answer worker_answer(Arena *arena, const Text *written)
{
    Codec codec = codec_reading(written->arena, text_string(written), written->size);
    Message last = {0};
    while (codec.at < codec.end && !codec.is_damaged) {
        Message next = {0};
        code_message(&codec, &next);
        last = codec.is_damaged ? last : next;
    }
    Answer answer = {.news = last.news, .position = last.position};
    return last.outcome && outcome_decode(arena, last.outcome, last.size, &answer.outcome)
               ? answer
               : (Answer){0};
}

/* Each generator has the whole of the timeout. */
static void begin(void *context, const Result *result)
{
    const Work *work = context;
    Result copy = *result;
    (void)alarm(work->run->options->timeout);
    tell(work, NEWS_BEGUN, &(Outcome){.report.results = {&copy, 1, 1}});
}

static void publish(void *context, const Outcome *outcome)
{
    Outcome copy = *outcome;
    copy.inquiries = ((const Work *)context)->job->outcome.inquiries;
    tell(context, NEWS_PUBLISHED, &copy);
}

static _Noreturn void hand_over(const Work *work)
{
    tell(work, NEWS_FINISHED, &work->job->outcome);
    _exit(EXIT_SUCCESS);
}

static void *work_on_large_stack(void *context)
{
    const Work *work = context;
    work->job->outcome = (Outcome){0};
    work->job->task.progress = (Progress){begin, publish, context};
    program_attach(work->run, work->job);
    work->engine(work->run->arena, &work->job->task, &work->job->outcome);
    hand_over(work);
}

_Noreturn void worker_run(Run *run, EngineName engine, Job *job, int channel)
{
    confine(run->options);
    prepare_heap();
    const char *error = NULL;
    Work work = {
        run, (Engine *)home_load(run->arena, &run->home, engine.module, engine.function, &error),
        job, channel};
    if (!work.engine) {
        job_conclude(run, job, STATUS_INVALID, error);
        hand_over(&work);
    }
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) == 0 &&
        pthread_attr_setstacksize(&attributes, STACK_SIZE) == 0 &&
        pthread_create(&thread, &attributes, work_on_large_stack, &work) == 0)
        (void)pthread_join(thread, NULL);
    _exit(ARENA_EXIT_NO_MEMORY);
}
