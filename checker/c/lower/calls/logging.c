#include "c/lower/calls/logging.h"

#include "c/lower/calls/procedure.h"

typedef struct Survey {
    Lowering *lowering;
    Map own;            /* the variables and labels that the code declares */
    Variables assigned; /* the other variables that it changes */
    bool may_return;    /* the code is a function's body */
    bool logs, loops, does_more;
} Survey;

static void note_write(Survey *survey, Variable *variable)
{
    if (variable && map_get(&survey->own, variable))
        return;
    if (variable && variable->type->size)
        PUSH(survey->lowering->arena, survey->assigned, variable);
    else
        survey->does_more = true;
}

static void note_library_call(Survey *survey, const Node *call, const char *name)
{
    Effect effect = library_effect(name);
    const Node *first = node_child(call, 1);
    survey->logs |= effect == EFFECT_LOG;
    survey->does_more |= effect == EFFECT_UNKNOWN;
    if (effect == EFFECT_FIRST_ARGUMENT && first)
        note_write(survey, first->kind == NODE_CAST ? node_variable(first) : NULL);
    survey->does_more |= may_write_count(call);
}

static void note_call(Survey *survey, const Node *call)
{
    const Node *callee = node_without_casts(node_child(call, 0));
    Routine *routine = callee->kind == NODE_FUNCTION
                           ? routine_linked(survey->lowering->program, callee->routine)
                           : NULL;
    if (routine && is_library(routine) && !routine->is_renamed)
        note_library_call(survey, call, library_name(routine));
    else if (routine && only_logs(survey->lowering, routine))
        survey->logs = true;
    else
        survey->does_more = true;
}

static bool note_own(Node *node, void *context)
{
    Survey *survey = context;
    if (node->kind == NODE_DECLARE)
        map_put(&survey->own, node->variable, node);
    if (node->kind == NODE_LABEL || node->kind == NODE_LOOP)
        map_put(&survey->own, node->label, node);
    return true;
}

static bool note_effect(Node *node, void *context)
{
    Survey *survey = context;
    if (node->kind == NODE_ASSIGN || node->kind == NODE_UPDATE)
        note_write(survey, node_variable(node_child(node, 0)));
    if (node->kind == NODE_CALL)
        note_call(survey, node);
    survey->loops |= node->kind == NODE_LOOP;
    survey->does_more |= node->kind == NODE_REFUSED || node->kind == NODE_HOLE ||
                         (node->kind == NODE_RETURN && !survey->may_return) ||
                         (node->kind == NODE_JUMP && !map_get(&survey->own, node->label));
    return !survey->does_more;
}

static void survey_code(Survey *survey, Node *code)
{
    node_walk(code, note_own, survey);
    node_walk(code, note_effect, survey);
}

/* Only a variadic function may have a result, as `printf` has. Any other is called for it. */
bool only_logs(Lowering *lowering, Routine *routine)
{
    if (!routine->has_body || routine->spec || lowering->nesting >= MAX_NESTING ||
        (routine->result->kind != CTYPE_VOID && !routine->is_variadic))
        return false;
    bool *answer = map_get(&lowering->loggers, routine);
    if (answer)
        return *answer;
    answer = NEW(lowering->arena, bool);
    map_put(&lowering->loggers, routine, answer);

    Survey survey = {lowering, {.arena = lowering->arena}, .may_return = true};
    EACH(parameter, routine->parameters)
        map_put(&survey.own, *parameter, routine);
    lowering->nesting += MAX_TREE_DEPTH / 4;
    survey_code(&survey, routine_body(lowering->program, routine));
    lowering->nesting -= MAX_TREE_DEPTH / 4;
    return *answer = survey.logs && !survey.does_more && !survey.assigned.count;
}

/* A loop that logs is taken to end. */
bool only_logs_and_assigns(Lowering *lowering, Node *statement, Variables *assigned)
{
    Survey survey = {lowering, {.arena = lowering->arena}, .assigned = *assigned};
    survey_code(&survey, statement);
    *assigned = survey.assigned;
    return !survey.does_more && (survey.logs || !survey.loops);
}
