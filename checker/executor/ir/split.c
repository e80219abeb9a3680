/* A taint analysis of the instructions up to the cut, which must have no loop or branch on state.
 */
#include "executor/ir/split.h"

enum { FROM_PARAMETER = 1, FROM_STATE = 2 };

typedef struct Splitter {
    Code *code, *rest;
    unsigned *taints; /* by register */
    int *writers;     /* by register: the latest instruction that has set it */
} Splitter;

static unsigned taint_of(const Splitter *s, const Instruction *instruction)
{
    const int operands[] = {instruction->a, instruction->b, instruction->c};
    unsigned taint = 0;
    for (int i = 0; i < instruction_operands(instruction); i++)
        taint |= operands[i] >= 0 ? s->taints[operands[i]] : 0;
    EACH(operand, instruction->list)
        taint |= *operand >= 0 ? s->taints[*operand] : 0;
    return taint;
}

static bool touches_memory(const Instruction *instruction)
{
    return instruction->opcode >= I_ALLOCA && instruction->opcode <= I_CALL;
}

/* The first instruction that has both taints or makes a float of the state, or -1. What works on
 * the state is left out of `rest`. */
static int find_cut(Splitter *s)
{
    int joined = 0; /* the furthest target of a jump so far */
    for (int at = 0; at < (int)s->code->instructions.count; at++) {
        const Instruction *i = &s->code->instructions.items[at];
        unsigned taint = taint_of(s, i) | (touches_memory(i) ? FROM_STATE : 0);
        bool leaves_integers =
            taint & FROM_STATE && i->opcode == I_APPLY && operator_is_float(i->op);
        if (taint == (FROM_PARAMETER | FROM_STATE) || leaves_integers)
            return i->opcode <= I_OVERFLOWS ? at : -1;
        if (i->opcode >= I_JUMP &&
            (taint & FROM_STATE || i->next[0] <= at || (i->opcode == I_BRANCH && i->next[1] <= at)))
            return -1;
        joined =
            i->opcode >= I_JUMP ? (int)wide_max(joined, wide_max(i->next[0], i->next[1])) : joined;
        for (int k = 0; k < instruction_results(i); k++) {
            s->taints[i->to + k] = taint | (at < joined ? s->taints[i->to + k] : 0);
            s->writers[i->to + k] = at;
        }
        if (taint & FROM_STATE)
            s->rest->instructions.items[at] =
                (Instruction){I_JUMP, .next = {at + 1, at + 1}, .source = i->source};
    }
    return -1;
}

/* Whether control, once it is at the cut, stays behind it and away from memory. */
static bool ends_purely(const Code *code, int cut)
{
    for (int at = cut; at < (int)code->instructions.count; at++) {
        int next[2], successors = code_successors(code, at, next);
        if (touches_memory(&code->instructions.items[at]) || (successors && next[0] < cut) ||
            (successors > 1 && next[1] < cut))
            return false;
    }
    return true;
}

static Code *copy_of(Arena *arena, const Code *code)
{
    Code *copy = arena_copy(arena, code, 1, sizeof *code);
    copy->instructions = VECTOR_COPY(arena, code->instructions);
    copy->liveness = NULL;
    return copy;
}

/* The one live register that comes from the state, or -1. */
static int drawn_register(const Splitter *s, Integers live)
{
    int drawn = -1;
    EACH(each, live) {
        if (!(s->taints[*each] & FROM_STATE))
            continue;
        if (drawn >= 0 || s->taints[*each] & FROM_PARAMETER)
            return -1;
        drawn = *each;
    }
    return drawn;
}

Split code_split(Arena *arena, Code *code, uint64_t integers)
{
    size_t count = (size_t)code->registers + 1;
    Splitter s = {code, copy_of(arena, code), NEW_ARRAY(arena, unsigned, count),
                  NEW_ARRAY(arena, int, count)};
    for (size_t i = 0; i < code->parameters.count; i++)
        s.taints[i] = integers >> i & 1 ? FROM_PARAMETER : 0;
    int cut = find_cut(&s);
    int drawn = cut >= 0 && ends_purely(code, cut)
                    ? drawn_register(&s, code_live_registers(arena, code, cut))
                    : -1;
    if (drawn < 0)
        return (Split){.integers = integers};

    int width = code->widths.items[drawn];
    Instruction *writer = &s.rest->instructions.items[s.writers[drawn]];
    *writer = (Instruction){I_MOVE, .width = (uint8_t)width, .to = drawn, .a = code->registers,
                            .source = writer->source};
    Code *step = copy_of(arena, code);
    Instruction exit = {I_RETURN, .source = writer->source};
    PUSH(arena, exit.list, drawn);
    PUSH(arena, exit.widths, width);
    step->instructions.items[cut] = exit;
    step->results = exit.widths;
    return (Split){integers, step, s.rest};
}
