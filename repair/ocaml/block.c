#include "repair/ocaml/block.h"

#include <string.h>

/* What is left of 80 columns at a usual depth. */
enum { LONGEST_LINE = 70 };

static MlBlock one_line(Arena *arena, MlCode code)
{
    MlBlock block = {.level = code.level};
    PUSH(arena, block.lines, (MlLine){0, code.text});
    return block;
}

/* Code that is too long for one line goes on below, from a space outside all brackets. */
static MlBlock wrapped(Arena *arena, MlCode code)
{
    MlBlock block = {.level = code.level};
    const char *start = code.text, *space = NULL;
    int brackets = 0;
    for (const char *at = start; *at; at++) {
        brackets += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        if (space && at - start >= LONGEST_LINE) {
            PUSH(arena, block.lines,
                 (MlLine){start != code.text, string_slice(arena, start, (size_t)(space - start))});
            start = space + 1;
            space = NULL;
        }
        if (*at == ' ' && brackets == 0)
            space = at;
    }
    PUSH(arena, block.lines, (MlLine){start != code.text, start});
    return block;
}

static void add_lines(Arena *arena, MlBlock *block, MlBlock more, unsigned depth)
{
    EACH(line, more.lines)
        PUSH(arena, block->lines, (MlLine){line->depth + depth, line->text});
}

/* `head body` on one line if that fits, and otherwise with the body below and `depth` further in.
 */
static void add_clause(Arena *arena, MlBlock *block, const char *head, MlBlock body, unsigned depth)
{
    bool is_short = body.lines.count == 1 && body.level > ML_LEVEL_OPEN &&
                    strlen(head) + strlen(body.lines.items[0].text) < LONGEST_LINE;
    PUSH(arena, block->lines,
         (MlLine){0,
                  is_short ? string_format(arena, "%s %s", head, body.lines.items[0].text) : head});
    if (!is_short)
        add_lines(arena, block, body, depth);
}

static MlBlock conditional(Arena *arena, const char *condition, MlBlock then, MlBlock otherwise)
{
    MlBlock block = {.is_conditional = true, .is_unfinished = otherwise.is_unfinished};
    add_clause(arena, &block, string_format(arena, "if %s then", condition), then, 1);
    size_t first = block.lines.count;
    if (otherwise.is_conditional) {
        add_lines(arena, &block, otherwise, 0);
        block.lines.items[first].text =
            string_format(arena, "else %s", block.lines.items[first].text);
    } else {
        add_clause(arena, &block, "else", otherwise, 1);
    }
    return block;
}

/* A short `if` with one line for each arm, on one line. */
static MlBlock joined(Arena *arena, MlBlock block)
{
    const char *text = ml_block_text(arena, block, " ", "");
    if (block.lines.count != 2 || !block.is_conditional || strlen(text) >= LONGEST_LINE)
        return block;
    block.lines.items[0].text = text;
    block.lines.count = 1;
    return block;
}

static void add_definition(MlWriter *writer, MlBlock *block, Definition *definition)
{
    Arena *arena = writer->arena;
    MlCode value = ml_express(writer, definition->value);
    definition->name = ml_free_name(writer, definition->name);
    const char *head = writer->annotates ? string_format(arena, "let (%s : %s) =", definition->name,
                                                         ml_type_name(definition->value->type))
                                         : string_format(arena, "let %s =", definition->name);
    size_t first = block->lines.count;
    add_clause(arena, block, head, wrapped(arena, value), 1);
    if (block->lines.count == first + 1)
        block->lines.items[first].text =
            string_format(arena, "%s in", block->lines.items[first].text);
    else
        PUSH(arena, block->lines, (MlLine){0, "in"});
}

/* A constructor that is too long for its line gets a definition for each call among its fields. */
static MlCode shortened(MlWriter *writer, MlBlock *block, const Expression *result)
{
    MlCode code = ml_express(writer, result);
    if (result->kind != EXPRESSION_CONSTRUCT || strlen(code.text) < LONGEST_LINE)
        return code;
    MlCodes fields = {0};
    for (size_t i = 0; i < result->operands.count; i++) {
        Definition field = {result->constructor->fields.items[i]->name, result->operands.items[i]};
        if (field.value->kind == EXPRESSION_CALL)
            add_definition(writer, block, &field);
        PUSH(writer->arena, fields,
             field.value->kind == EXPRESSION_CALL ? (MlCode){ML_LEVEL_ATOM, field.name}
                                                  : ml_express(writer, field.value));
    }
    return ml_code_construct(writer->arena, result->constructor, fields);
}

static MlBlock body_of(MlWriter *writer, const Branch *branch)
{
    Arena *arena = writer->arena;
    MlBlock block = {0};
    EACH(definition, branch->definitions)
        add_definition(writer, &block, *definition);
    MlBlock result = wrapped(arena, branch->rejects ? ml_express(writer, branch->result)
                                                    : shortened(writer, &block, branch->result));
    if (branch->rejects)
        result =
            joined(arena, conditional(arena, ml_express(writer, branch->rejects).text,
                                      one_line(arena, (MlCode){ML_LEVEL_ATOM, "Err"}), result));
    if (block.lines.count == 0)
        return result;
    add_lines(arena, &block, result, 0);
    return block;
}

/* A condition that starts by testing a name for a constructor with fields. */
typedef struct Test {
    const Expression *subject;
    const Constructor *constructor;
    Expressions rest;
} Test;

static bool find_test(Arena *arena, const Expression *condition, Test *test)
{
    if (condition->kind == EXPRESSION_OPERATION && condition->operation == OPERATION_AND) {
        bool is_found = find_test(arena, condition->operands.items[0], test);
        PUSH(arena, test->rest, condition->operands.items[1]);
        return is_found;
    }
    bool is_negated = condition->kind == EXPRESSION_NOT;
    const Expression *is = is_negated ? condition->operands.items[0] : condition;
    if (is->kind != EXPRESSION_IS || is->operands.items[0]->kind != EXPRESSION_NAME)
        return false;
    const Type *type = is->constructor->type;
    if (is_negated && type->constructors.count != 2)
        return false;
    test->subject = is->operands.items[0];
    test->constructor =
        is_negated ? type->constructors.items[1 - is->constructor->index] : is->constructor;
    return test->constructor->fields.count > 0;
}

/* `| Constructor (fields) when rest -> body` */
static MlBlock arm_of(MlWriter *writer, const Branch *branch, Test test)
{
    Arena *arena = writer->arena;
    size_t first = writer->fields.count, count = test.constructor->fields.count;
    EACH(field, test.constructor->fields)
        PUSH(arena, writer->fields, (MlFieldName){test.subject->meaning, *field, NULL});
    Strings conditions = {0};
    EACH(condition, test.rest)
        PUSH(arena, conditions, ml_code_at(arena, ml_express(writer, *condition), ML_LEVEL_AND));
    MlBlock body = body_of(writer, branch);

    const char **names = NEW_ARRAY(arena, const char *, count);
    for (size_t i = 0; i < count; i++)
        names[i] = writer->fields.items[first + i].name;
    writer->fields.count = first;
    const char *head =
        string_format(arena, "| %s%s%s ->", ml_pattern_text(arena, test.constructor, names),
                      conditions.count ? " when " : "", string_join(arena, conditions, " && "));
    MlBlock arm = {0};
    add_clause(arena, &arm, head, body, 2);
    return arm;
}

/* Parentheses keep out the arms that may follow. */
static MlBlock match_on(MlWriter *writer, Test test, MlBlock arm, MlBlock otherwise)
{
    Arena *arena = writer->arena;
    bool is_last =
        !writer->site || (writer->site->kind != SITE_HOLE &&
                          writer->site->place.end == writer->generator->binding->body->outer.end);
    MlBlock block =
        one_line(arena, ml_code(arena, is_last ? ML_LEVEL_OPEN : ML_LEVEL_ATOM, "%smatch %s with",
                                is_last ? "" : "(", test.subject->name));
    add_lines(arena, &block, arm, 0);
    add_clause(arena, &block, "| _ ->", otherwise, 2);
    MlLine *last = &block.lines.items[block.lines.count - 1];
    last->text = string_format(arena, "%s%s", last->text, is_last ? "" : ")");
    return block;
}

MlBlock ml_block(MlWriter *writer, Branches branches, const char *old)
{
    Arena *arena = writer->arena;
    if (branches.count == 0)
        return old ? one_line(arena, (MlCode){ML_LEVEL_OR, old}) : (MlBlock){.is_unfinished = true};
    const Branch *branch = &branches.items[0];
    size_t taken = writer->taken.count;
    Test test = {0};
    bool is_match = old && branch->condition && find_test(arena, branch->condition, &test);
    MlBlock then = is_match ? arm_of(writer, branch, test) : body_of(writer, branch);
    writer->taken.count = taken;
    if (!branch->condition)
        return then;
    MlBlock otherwise =
        ml_block(writer, (Branches){branches.items + 1, branches.count - 1, 0}, old);
    if (is_match)
        return match_on(writer, test, then, otherwise);
    MlBlock block = conditional(arena, ml_express(writer, branch->condition).text, then, otherwise);
    return writer->site && writer->site->kind == SITE_HOLE ? joined(arena, block) : block;
}

const char *ml_block_text(Arena *arena, MlBlock block, const char *separator, const char *step)
{
    Text text = {.arena = arena};
    EACH(line, block.lines) {
        if (line != block.lines.items)
            text_add(&text, separator);
        for (unsigned i = 0; i < line->depth; i++)
            text_add(&text, step);
        text_add(&text, line->text);
    }
    return text_string(&text);
}
