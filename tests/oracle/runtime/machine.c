#include "machine.h"

#include <signal.h>

enum { STEPS_PER_RUN = 100000, STEPS_PER_DRAW = 8, STEPS_TO_START = 16 };

Machine *the_machine(void)
{
    static Machine machine;
    return &machine;
}

void oracle_reject(void)
{
    gamut_discard(the_machine()->source);
}

void machine_cut(Machine *machine)
{
    machine->tape.has_skipped = true;
    gamut_discard(machine->source);
}

/* Clang calls this in each basic block of the harness. */
void __sanitizer_cov_trace_pc(void) /* NOLINT: the name is the compiler's */
{
    Machine *machine = the_machine();
    if (++machine->steps > machine->step_limit)
        machine_cut(machine);
}

oracle_number oracle_draw(oracle_number lowest, oracle_number highest)
{
    Machine *machine = the_machine();
    Number drawn = 0;
    machine->steps += STEPS_PER_DRAW;
    if (!tape_draw(&machine->tape, (Range){lowest, highest}, &drawn))
        machine_cut(machine);
    return drawn;
}

static uint64_t answer(gamut_source *source, const gamut_draw *draw, void *context)
{
    (void)source, (void)context;
    Number lowest = draw->is_signed ? (Number)(int64_t)draw->lowest : (Number)draw->lowest;
    return (uint64_t)(oracle_draw(lowest, lowest + draw->span) - lowest);
}

/* The crash may be a stack that ran out, so it counts as a limit. */
static void on_crash(int signal_number)
{
    (void)signal_number;
    machine_cut(the_machine());
}

Machine *machine_start(void)
{
    static char handler_stack[1 << 16];
    sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof handler_stack}, NULL);
    struct sigaction action = {.sa_handler = on_crash, .sa_flags = SA_NODEFER | SA_ONSTACK};
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGBUS, &action, NULL);
    the_machine()->source = gamut_from_callback(answer, NULL);
    return the_machine();
}

gamut_source *oracle_source(void)
{
    return the_machine()->source;
}

typedef struct Task {
    void (*action)(void);
    bool (*condition)(void);
} Task;

static void perform(gamut_source *source, void *context)
{
    const Task *task = context;
    if (task->action)
        task->action();
    else if (!task->condition())
        gamut_discard(source);
}

static bool attempt(Machine *machine, Task task)
{
    machine->steps += STEPS_TO_START;
    machine->step_limit = machine->steps + STEPS_PER_RUN;
    return gamut_try(machine->source, perform, &task);
}

static bool start_afresh(Machine *machine, void (*action)(void), bool is_decoding)
{
    gamut_clear(machine->source);
    machine->heap_used = machine->heap_persistent;
    machine->listed_count = 0;
    machine->has_stray_enum = false;
    machine->is_decoding = is_decoding;
    return attempt(machine, (Task){.action = action});
}

bool machine_decode_arguments(Machine *machine)
{
    machine->heap_persistent = 0;
    bool is_decoded = start_afresh(machine, machine->subject->visit_arguments, true);
    machine->heap_persistent = machine->heap_used;
    return is_decoded;
}

bool machine_decode_value(Machine *machine)
{
    return start_afresh(machine, machine->subject->visit_value, true);
}

bool machine_generate(Machine *machine)
{
    return start_afresh(machine, machine->subject->call, false) &&
           attempt(machine, (Task){.action = machine->subject->visit_value});
}

bool machine_list_example(Machine *machine)
{
    return start_afresh(machine, machine->subject->example, false);
}

void oracle_take_example(void)
{
    Machine *machine = the_machine();
    machine->subject->visit_arguments();
    machine->example_arguments = machine->listed_count;
    machine->subject->visit_value();
}

Value machine_listed(const Machine *machine)
{
    return (Value){machine->listed, machine->listed_count};
}

bool machine_holds(Machine *machine, bool (*condition)(void))
{
    bool has_skipped = machine->tape.has_skipped;
    bool holds = attempt(machine, (Task){.condition = condition});
    machine->tape.has_skipped = has_skipped;
    return holds;
}
