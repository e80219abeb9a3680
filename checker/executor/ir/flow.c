/* Backward analyses of a function's control flow. */
#include <limits.h>
#include <string.h>

#include "executor/ir/image.h"

enum { CALL_DISTANCE = 20, RECURSION_DISTANCE = 1000, FAR = INT_MAX / 2, SET_WIDTH = 64 };

typedef struct Liveness {
    size_t set_size;   /* in words */
    uint64_t **live;   /* before each instruction that a jump leads to */
    Integers **listed; /* before each instruction that has been asked for */
} Liveness;

int code_successors(const Code *code, int at, int next[2])
{
    const Instruction *instruction = &code->instructions.items[at];
    Opcode opcode = instruction->opcode;
    next[0] = opcode == I_JUMP || opcode == I_BRANCH ? instruction->next[0] : at + 1;
    next[1] = instruction->next[1];
    return opcode == I_RETURN || opcode == I_REFUSE ? 0 : opcode == I_BRANCH ? 2 : 1;
}

int instruction_operands(const Instruction *instruction)
{
    static const int operand_counts[] = {
        [I_MOVE] = 1,   [I_APPLY] = 2, [I_OVERFLOWS] = 2, [I_OFFSET] = 2, [I_SELECT] = 3,
        [I_ALLOCA] = 1, [I_LOAD] = 1,  [I_STORE] = 2,     [I_COPY] = 3,   [I_FILL] = 3,
        [I_CALL] = 1,   [I_CHECK] = 1, [I_BRANCH] = 1,    [I_REFUSE] = 0};
    return operand_counts[instruction->opcode];
}

int instruction_results(const Instruction *instruction)
{
    return instruction->opcode <= I_LOAD ? 1 : (int)instruction->results.count;
}

static int length_of(const Code *code, const Instruction *instruction)
{
    if (instruction->opcode != I_CALL)
        return instruction->opcode == I_REFUSE ? FAR : 1;
    bool recurses = instruction->a < 0 &&
                    code->constants.items[-1 - instruction->a].object == &code->symbol->object;
    return recurses ? RECURSION_DISTANCE : CALL_DISTANCE;
}

void code_find_exits(Arena *arena, Code *code)
{
    int count = (int)code->instructions.count;
    int *distance = NEW_ARRAY(arena, int, (size_t)count);
    for (int at = 0; at < count; at++)
        distance[at] = FAR;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (int at = count; at-- > 0;) {
            Instruction *instruction = &code->instructions.items[at];
            int next[2], successors = code_successors(code, at, next);
            if (successors == 2)
                instruction->expected = distance[next[1]] < distance[next[0]];
            int rest = successors ? distance[next[successors == 2 && instruction->expected]] : 0;
            if (rest + length_of(code, instruction) < distance[at]) {
                distance[at] = rest + length_of(code, instruction);
                has_changed = true;
            }
        }
    }
}

static void set_live(uint64_t *set, int operand, bool is_live)
{
    if (operand >= 0 && is_live)
        set[operand / SET_WIDTH] |= (uint64_t)1 << operand % SET_WIDTH;
    else if (operand >= 0)
        set[operand / SET_WIDTH] &= ~((uint64_t)1 << operand % SET_WIDTH);
}

static void step_back(const Instruction *instruction, uint64_t *set)
{
    for (int i = 0; i < instruction_results(instruction); i++)
        set_live(set, instruction->to + i, false);
    const int operands[] = {instruction->a, instruction->b, instruction->c};
    for (int i = 0; i < instruction_operands(instruction); i++)
        set_live(set, operands[i], true);
    EACH(operand, instruction->list)
        set_live(set, *operand, true);
}

/* Walks back from the end to `stop`, and leaves what is live there in `set`. True if that has added
 * to what is live at a jump's target. */
static bool sweep(const Code *code, Liveness *liveness, int stop, uint64_t *set)
{
    bool has_changed = false;
    size_t bytes = liveness->set_size * sizeof *set;
    for (int at = (int)code->instructions.count; at-- > stop;) {
        int next[2], successors = code_successors(code, at, next);
        if (code->instructions.items[at].opcode >= I_JUMP)
            memset(set, 0, bytes);
        for (int side = 0; side < successors && code->instructions.items[at].opcode >= I_JUMP;
             side++)
            for (size_t i = 0; i < liveness->set_size; i++)
                set[i] |= liveness->live[next[side]][i];
        step_back(&code->instructions.items[at], set);
        if (liveness->live[at] && memcmp(liveness->live[at], set, bytes) != 0) {
            memcpy(liveness->live[at], set, bytes);
            has_changed = true;
        }
    }
    return has_changed;
}

static Liveness *liveness_of(Arena *arena, Code *code)
{
    if (code->liveness)
        return code->liveness;
    size_t count = code->instructions.count;
    Liveness *liveness = code->liveness = NEW(arena, Liveness);
    *liveness =
        (Liveness){(size_t)code->registers / SET_WIDTH + 1, NEW_ARRAY(arena, uint64_t *, count),
                   NEW_ARRAY(arena, Integers *, count)};
    for (int at = 0; at < (int)count; at++) {
        int next[2], successors = code_successors(code, at, next);
        for (int side = 0; side < successors && code->instructions.items[at].opcode >= I_JUMP;
             side++)
            if (!liveness->live[next[side]])
                liveness->live[next[side]] = NEW_ARRAY(arena, uint64_t, liveness->set_size);
    }
    uint64_t *set = NEW_ARRAY(arena, uint64_t, liveness->set_size);
    while (sweep(code, liveness, 0, set))
        ;
    return liveness;
}

Integers code_live_registers(Arena *arena, Code *code, int at)
{
    Liveness *liveness = liveness_of(arena, code);
    if (liveness->listed[at])
        return *liveness->listed[at];
    uint64_t *set = NEW_ARRAY(arena, uint64_t, liveness->set_size);
    (void)sweep(code, liveness, at, set);
    Integers *live = liveness->listed[at] = NEW(arena, Integers);
    for (int i = 0; i < code->registers; i++)
        if (set[i / SET_WIDTH] >> i % SET_WIDTH & 1)
            PUSH(arena, *live, i);
    return *live;
}
