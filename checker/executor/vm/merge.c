/* State merging. Where the sides of a branch only compute, and meet again, one path serves both:
 *
 *     is_hex = (c >= '0' && c <= '9') || (c >= 'a' && c <= 'f');
 *
 * So n such characters are one path through a spec, and not 2^n. Each side is a thread, and the one
 * that is furthest behind goes first. A thread stops at whatever has an effect or needs a decision.
 */
#include "executor/vm/shortcuts.h"

enum { MOST_THREADS = 8, MOST_WRITES = 48, MOST_STEPS = 240 };

typedef struct Write {
    int index;
    Word word;
} Write;

typedef struct Thread {
    Expr *guard;
    int at;
    unsigned sides; /* of the first branch, a bit for each that it stands for */
    bool has_stopped;
    size_t count;
    Write writes[MOST_WRITES];
} Thread;

typedef struct Merger {
    Vm *vm;
    Frame *frame;
    size_t count;
    Thread threads[MOST_THREADS];
} Merger;

static Word read_operand(const Merger *m, const Thread *thread, int index)
{
    for (size_t i = thread->count; i-- > 0;)
        if (thread->writes[i].index == index)
            return thread->writes[i].word;
    return index >= 0 ? m->frame->registers[index] : m->frame->code->constants.items[-1 - index];
}

static Word chosen(Word a)
{
    return a.object && a.object->target ? *a.object->target : a;
}

static bool is_plain(Word a)
{
    return !a.object && !a.undefined;
}

/* False if the instruction could end the run, fork it, or change anything but its register. */
static bool compute(Merger *m, const Thread *thread, const Instruction *i, Word *result)
{
    Vm *vm = m->vm;
    int operands = instruction_operands(i);
    Word a = read_operand(m, thread, i->a), b = operands > 1 ? read_operand(m, thread, i->b) : a;
    Word c = operands > 2 ? read_operand(m, thread, i->c) : b;
    a = i->opcode == I_OFFSET || i->opcode == I_LOAD ? chosen(a) : a;
    bool are_plain = is_plain(a) && is_plain(b) && is_plain(c);
    if (i->opcode == I_MOVE)
        *result = a;
    else if (i->opcode == I_APPLY && are_plain)
        *result = vm_apply(vm, i->op, i->width, i->from, a, b);
    else if (i->opcode == I_OVERFLOWS && are_plain)
        *result = vm_overflows(vm, i->op, i->from, i->expected, a, b);
    else if (i->opcode == I_SELECT && are_plain)
        *result = vm_select(vm, a, b, c, i->width);
    else if (i->opcode == I_OFFSET && is_address(&a) && is_plain(b))
        *result = vm_offset(vm, a, b);
    else
        return i->opcode == I_LOAD && vm_peek(vm, a, i->width, result);
    return true;
}

static void step(Merger *m, Thread *thread)
{
    const Instruction *i = &m->frame->code->instructions.items[thread->at];
    Word a =
        i->opcode == I_BRANCH || i->opcode == I_CHECK ? read_operand(m, thread, i->a) : word_of(0);
    bool goes_forward = i->next[0] > thread->at && (i->opcode == I_JUMP || i->next[1] > thread->at);
    Word result;
    if (i->opcode == I_CHECK && is_number(&a) && a.bits == i->expected) {
        thread->at++;
    } else if ((i->opcode == I_JUMP || i->opcode == I_BRANCH) && goes_forward && is_number(&a)) {
        thread->at = i->next[a.bits];
    } else if (i->opcode == I_BRANCH && goes_forward && is_plain(a) && m->count < MOST_THREADS) {
        Thread *other = &m->threads[m->count++];
        *other = *thread;
        other->sides = m->count == 2 && !thread->sides ? 2 : thread->sides;
        other->guard = expr_binary(m->vm->pool, OP_AND, thread->guard, a.expr);
        other->at = i->next[1];
        thread->sides += !thread->sides;
        thread->guard =
            expr_binary(m->vm->pool, OP_AND, thread->guard, expr_not(m->vm->pool, a.expr));
        thread->at = i->next[0];
    } else if (i->opcode <= I_LOAD && thread->count < MOST_WRITES &&
               compute(m, thread, i, &result)) {
        thread->writes[thread->count++] = (Write){i->to, result};
        thread->at++;
    } else {
        thread->has_stopped = true;
    }
}

/* Makes `a` stand for `b` too, unless they differ in a pointer or in what is set. */
static bool join(Merger *m, Thread *a, const Thread *b)
{
    Code *code = m->frame->code;
    Integers live = code_live_registers(m->vm->image->arena, code, a->at);
    Thread both = {expr_binary(m->vm->pool, OP_OR, a->guard, b->guard), a->at, a->sides | b->sides,
                   .has_stopped = a->has_stopped};
    vm_charge(m->vm, (int64_t)live.count);
    EACH(index, live) {
        Word x = read_operand(m, a, *index), y = read_operand(m, b, *index);
        if (word_equal(x, y) && word_equal(x, m->frame->registers[*index]))
            continue;
        if (both.count == MOST_WRITES || (!word_equal(x, y) && (!is_plain(x) || !is_plain(y))))
            return false;
        both.writes[both.count++] =
            (Write){*index, word_equal(x, y) ? x
                                             : vm_select(m->vm, word_of_expr(a->guard), x, y,
                                                         (unsigned)code->widths.items[*index])};
    }
    *a = both;
    return true;
}

/* The thread that is to run next, once it has been joined with those beside it; or NULL. */
static Thread *next_thread(Merger *m)
{
    Thread *first = NULL;
    for (Thread *thread = m->threads; thread < m->threads + m->count; thread++)
        if (!thread->has_stopped && (!first || thread->at < first->at))
            first = thread;
    for (size_t i = m->count; first && i-- > 0;) {
        Thread *other = &m->threads[i];
        if (other == first || other->at != first->at || !join(m, first, other))
            continue;
        *other = m->threads[--m->count];
        first = first == m->threads + m->count ? other : first;
    }
    return first;
}

static Word settled(Vm *vm, Word a)
{
    Interval range =
        a.expr && is_plain(a) ? expr_range(vm->pool, a.expr) : interval_full(WORD_WIDTH);
    return a.expr && interval_is_point(range) ? word_of((Bits)range.low & bits_mask(a.expr->width))
                                              : a;
}

/* Takes the thread into its caller. False if the machine has made that call itself. */
static bool leave(Merger *m, Thread *thread, Word result)
{
    Frame *caller = m->frame->caller;
    const Instruction *call = &caller->code->instructions.items[caller->at];
    if (string_starts_with(m->frame->code->symbol->name, HARNESS_PREFIX) ||
        call->opcode != I_CALL || call->results.count != 1)
        return false;
    m->frame = caller;
    thread->at = caller->at + 1;
    thread->count = 1;
    thread->writes[0] = (Write){call->to, result};
    return true;
}

/* Whether the clause that is being required comes out false, with no further decision, if the
 * thread is taken. That is the `return false` of each pass of a predicate's loop. */
static bool is_doomed(Vm *vm, Frame *frame, const Thread *start)
{
    Merger m;
    m.vm = vm;
    m.frame = frame;
    m.count = MOST_THREADS; /* so that it stops at a decision */
    Thread thread = *start;
    thread.has_stopped = false;
    for (int steps = 0; steps < MOST_STEPS / 4 && !thread.has_stopped; steps++) {
        const Instruction *i = &m.frame->code->instructions.items[thread.at];
        vm_charge(vm, 2);
        if (i->opcode == I_RETURN) {
            Word result =
                i->list.count == 1 ? read_operand(&m, &thread, i->list.items[0]) : word_of(1);
            if (!m.frame->caller || i->list.count != 1)
                return word_equal(result, word_of(0));
            thread.has_stopped = !leave(&m, &thread, result);
            continue;
        }
        step(&m, &thread);
        if (thread.count && i->opcode == I_APPLY && i->width == 1)
            thread.writes[thread.count - 1].word =
                settled(vm, thread.writes[thread.count - 1].word);
    }
    return false;
}

/* A side that is doomed is left out, so that no run is spent on it. */
static bool decide(Vm *vm, Frame *frame, Expr *condition, const Thread *sides[2], Instruction *site)
{
    for (int side = 0; side < 2 && vm->is_requiring && !path_is_replaying(vm->mode.path); side++)
        if (sides[side] && is_doomed(vm, frame, sides[side]))
            return path_insist(vm, condition, !side);
    return path_branch(vm, condition, site ? site->expected : true, site);
}

bool vm_decide_branch(Vm *vm, Frame *frame, Expr *condition)
{
    Instruction *branch = &frame->code->instructions.items[frame->at];
    if (!vm->is_requiring)
        return path_branch(vm, condition, branch->expected, branch);
    Thread no = {.at = branch->next[0]}, yes = {.at = branch->next[1]};
    return decide(vm, frame, condition, (const Thread *[]){&no, &yes}, branch);
}

bool vm_merge_branch(Vm *vm, Frame *frame)
{
    Merger m;
    m.vm = vm;
    m.frame = frame;
    m.count = 1;
    m.threads[0] = (Thread){expr_constant(vm->pool, 1, 1), .at = frame->at};
    step(&m, m.threads);
    Thread *thread = NULL;
    for (int steps = 0; steps < MOST_STEPS && (thread = next_thread(&m)) && m.count > 1; steps++) {
        vm_charge(vm, 3);
        step(&m, thread);
    }
    bool has_merged = false;
    for (size_t i = 0; i < m.count; i++)
        has_merged |= m.threads[i].sides == 3;
    if (!has_merged)
        return false;
    for (thread = m.threads; thread + 1 < m.threads + m.count; thread++)
        if (decide(
                vm, frame, thread->guard,
                (const Thread *[]){thread + 2 == m.threads + m.count ? thread + 1 : NULL, thread},
                NULL))
            break;
    for (size_t i = 0; i < thread->count; i++)
        frame->registers[thread->writes[i].index] = thread->writes[i].word;
    frame->at = thread->at;
    return true;
}
