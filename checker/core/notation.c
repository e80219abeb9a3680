#include "core/notation.h"

#include "base/text.h"

enum { LONGEST_NOTATION = 4000 };

#define X(constant, name) [constant] = (name),
static const char *const operator_names[] = {OPERATORS(X)};
#undef X

/* `names` has what stands for a variable or a shared term, where that is not its own text. */
typedef struct Writer {
    Text text;
    const Map *names;
} Writer;

static void write_term(Writer *writer, const Term *term);

static void write_list(Writer *writer, const char *open, TermList list, const char *separator,
                       const char *close)
{
    Text *text = &writer->text;
    text_add(text, open);
    for (size_t i = 0; i < list.count && text->size < LONGEST_NOTATION; i++) {
        text_add(text, i ? separator : "");
        write_term(writer, list.items[i]);
    }
    text_add(text, text->size < LONGEST_NOTATION ? close : "");
}

static bool is_infix(Operator op)
{
    return op == TERM_AND || op == TERM_OR ||
           (op >= TERM_EQUAL && op <= TERM_BIT_XOR && op != TERM_POWER);
}

/* What stands before the operands of a term that is written like a call. */
static const char *head_of(Arena *arena, const Term *term)
{
    const char *name = operator_names[term->op];
    switch (term->op) {
    case TERM_WRAP:
        return string_format(arena, "wrap[%s, %s]", wide_decimal(arena, term->min),
                             wide_decimal(arena, term->max));
    case TERM_CONSTRUCT:
        return term->constructor->name;
    case TERM_IS:
        return string_format(arena, "is[%s]", term->constructor->name);
    case TERM_APPLY:
        return term->function->name;
    case TERM_RETURNS:
        return string_format(arena, "returns[%s]", term->function->name);
    case TERM_TABULATE:
    case TERM_FIRST:
        return string_format(arena, "%s[#%u]", name, (unsigned)term->number);
    default:
        return name;
    }
}

static void write_term(Writer *writer, const Term *term)
{
    Text *text = &writer->text;
    TermList operands = term_operands(term);
    const char *name = writer->names ? map_get(writer->names, term) : NULL;
    if (name) {
        text_add(text, name);
    } else if (term->op == TERM_CONSTANT && term->type->kind == TYPE_BOOL) {
        text_add(text, term->min ? "true" : "false");
    } else if (term->op == TERM_CONSTANT) {
        text_add(text, wide_decimal(text->arena, term->min));
    } else if (term->op == TERM_VARIABLE) {
        text_add(text, term->name ? term->name : "_");
    } else if (term->op == TERM_BOUND) {
        text_format(text, "#%u", (unsigned)term->number);
    } else if (term->op == TERM_FIELD) {
        write_list(writer, "", operands, "", string_format(text->arena, ".%s", term->field->name));
    } else if (term->op == TERM_SEQUENCE) {
        write_list(writer, "[", operands, ", ", "]");
    } else if (is_infix(term->op)) {
        write_list(writer, "(", operands,
                   string_format(text->arena, " %s ", operator_names[term->op]), ")");
    } else {
        text_add(text, head_of(text->arena, term));
        if (term->count || term->op != TERM_CONSTRUCT)
            write_list(writer, "(", operands, ", ", ")");
    }
}

const char *term_notation_with(Arena *arena, const Term *term, const Map *names)
{
    Writer writer = {{.arena = arena}, names};
    write_term(&writer, term);
    text_add(&writer.text, writer.text.size < LONGEST_NOTATION ? "" : "...");
    return text_string(&writer.text);
}

const char *term_notation(Arena *arena, const Term *term)
{
    return term_notation_with(arena, term, NULL);
}
