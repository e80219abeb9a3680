/* Counts the arms that concrete runs take. */
#include <llvm-c/Core.h>

#include "executor/search/sampling.h"
#include "executor/search/study.h"

/* A draw is rarely further from the generator that it is for. */
enum { MOST_CALLERS = 16 };

typedef struct Counter {
    Arm arm;
    size_t last_run; /* that took it, counted from 1 */
} Counter;

/* One function, as the generator or as the spec calls it. */
typedef struct Tally {
    const Code *code;
    Counter **of_side; /* two for each instruction, NULL where there is no arm */
    VECTOR(Counter *) counters;
} Tally;

struct Profile {
    Watch watch; /* first, so that a Watch is its Profile */
    Study *study;
    Chooser chooser;
    size_t runs;
    Map tallies[2]; /* by whether the spec has called it: Code -> Tally */
    VECTOR(Tally *) order;
    Map drawers; /* a set of Code */
};

/* The block that a branch goes to, or NULL if it goes on to the next `case` of its `switch`. */
static LLVMBasicBlockRef target_of(const Code *code, const Instruction *branch, bool side)
{
    const Instruction *next = &code->instructions.items[branch->next[side]];
    if (next->source == branch->source && next->opcode == I_JUMP)
        next = &code->instructions.items[next->next[0]];
    return next->source == branch->source ? NULL : LLVMGetInstructionParent(next->source);
}

static bool has_one_entry(LLVMBasicBlockRef block)
{
    LLVMUseRef use = LLVMGetFirstUse(LLVMBasicBlockAsValue(block));
    return use && !LLVMGetNextUse(use);
}

/* The leftmost place on the block's first line. */
static Place start_of(Image *image, LLVMBasicBlockRef block)
{
    Place start = {0};
    for (LLVMValueRef at = LLVMGetFirstInstruction(block); at; at = LLVMGetNextInstruction(at)) {
        Place place = instruction_place(image, at);
        if (place.line &&
            (!start.line || (place.line == start.line && place.column < start.column)))
            start = place;
    }
    return start;
}

static Arm arm_of(Image *image, LLVMValueRef branch, bool side, LLVMBasicBlockRef target)
{
    if (LLVMIsASwitchInst(branch))
        return (Arm){.start = side || has_one_entry(target) ? start_of(image, target) : (Place){0}};
    LLVMValueRef condition = LLVMGetCondition(branch);
    Place place = LLVMIsAInstruction(condition) ? instruction_place(image, condition) : (Place){0};
    return (Arm){place.line ? place : instruction_place(image, branch), side,
                 .start = has_one_entry(target) ? start_of(image, target) : (Place){0}};
}

/* The labels of one statement, as in `case 1: case 2:`, are one arm. */
static void add_arms(Profile *profile, Tally *tally, bool is_in_spec)
{
    Arena *arena = profile->study->arena;
    const Code *code = tally->code;
    Map cases = {.arena = arena};
    for (size_t i = 0; i < 2 * code->instructions.count; i++) {
        const Instruction *branch = &code->instructions.items[i / 2];
        LLVMBasicBlockRef target =
            branch->opcode == I_BRANCH ? target_of(code, branch, i % 2) : NULL;
        if (!target || LLVMIsAUnreachableInst(LLVMGetBasicBlockTerminator(target)))
            continue;
        Arm arm = arm_of(profile->study->vm->image, branch->source, i % 2, target);
        arm.is_in_spec = is_in_spec;
        tally->of_side[i] = arm.condition.line ? NULL : map_get(&cases, target);
        if (tally->of_side[i] || (!arm.condition.line && !arm.start.line))
            continue;
        tally->of_side[i] = arena_copy(arena, &(Counter){.arm = arm}, 1, sizeof(Counter));
        PUSH(arena, tally->counters, tally->of_side[i]);
        if (!arm.condition.line)
            map_put(&cases, target, tally->of_side[i]);
    }
}

static Tally *tally_of(Profile *profile, const Code *code, bool is_in_spec)
{
    Arena *arena = profile->study->arena;
    Tally *tally = map_get(&profile->tallies[is_in_spec], code);
    if (tally)
        return tally;
    tally = NEW(arena, Tally);
    tally->code = code;
    tally->of_side = NEW_ARRAY(arena, Counter *, 2 * code->instructions.count);
    add_arms(profile, tally, is_in_spec);
    map_put(&profile->tallies[is_in_spec], code, tally);
    PUSH(arena, profile->order, tally);
    return tally;
}

static void count_branch(Watch *watch, const Vm *vm, bool side)
{
    Profile *profile = (Profile *)watch;
    const Frame *frame = vm->frame;
    if (vm->mode.probe || vm_user_frame(vm) != frame)
        return;
    Tally *tally = tally_of(profile, frame->code, watch->has_value);
    Counter *counter = tally->of_side[2 * frame->at + side];
    if (counter && counter->last_run != profile->runs) {
        counter->last_run = profile->runs;
        counter->arm.runs++;
    }
}

static Wide note_drawers(void *context, const DrawRequest *request, size_t index)
{
    Profile *profile = context;
    const Frame *frame = profile->study->vm->frame;
    for (int i = 0; frame && i < MOST_CALLERS; i++, frame = frame->caller)
        map_put(&profile->drawers, frame->code, profile);
    return profile->chooser.choose(profile->chooser.context, request, index);
}

Profile *profile_new(Study *study)
{
    Map empty = {.arena = study->arena};
    Profile profile = {
        {.branch = count_branch}, study, .tallies = {empty, empty}, .drawers = empty};
    return arena_copy(study->arena, &profile, 1, sizeof profile);
}

void profile_try(Profile *profile, Trial *trial)
{
    Study *study = profile->study;
    profile->runs++;
    profile->chooser = trial->chooser;
    trial->chooser = (Chooser){note_drawers, profile};
    study->vm->watch = &profile->watch;
    study_try(study, trial);
    study->vm->watch = NULL;
    trial->chooser = profile->chooser;
}

Arms profile_arms(const Profile *profile)
{
    Arms arms = {0};
    EACH(tally, profile->order)
        EACH(counter, (*tally)->counters)
            if ((*counter)->arm.is_in_spec || map_get(&profile->drawers, (*tally)->code))
                PUSH(profile->study->arena, arms, (*counter)->arm);
    return arms;
}
