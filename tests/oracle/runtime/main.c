/* `HARNESS survey EFFORT` prints one JSON object for each subject. `list` does the same, with
 * long lists of findings.
 *
 * `HARNESS produces EFFORT` reads questions and prints true or false for each. A question is a
 * subject's index, its arguments and a value; each of the last two is a count and that many
 * numbers.
 */
#include <string.h>

#include "survey.h"

enum { SHORT_LIST = 4, LONG_LIST = 1024 };

static const char *truth(bool value)
{
    return value ? "true" : "false";
}

static void print_findings(const char *name, const ValueSet *findings)
{
    printf(", \"%s\": [", name);
    for (size_t i = 0; i + 1 < findings->kept_count; i += 2) {
        printf("%s[", i ? "," : "");
        value_print(findings->kept[i]);
        putchar(',');
        value_print(findings->kept[i + 1]);
        putchar(']');
    }
    putchar(']');
}

/* Prints nothing if the example is too large to decode. */
static void print_example(Survey *survey)
{
    static Part parts[LONGEST_VALUE];
    Machine *machine = survey->machine;
    const oracle_subject *subject = machine->subject;
    if (!subject->example || !machine_list_example(machine))
        return;
    memcpy(parts, machine->listed, machine->listed_count * sizeof *parts);
    Value arguments = {parts, machine->example_arguments};
    Value value = {parts + arguments.count, machine->listed_count - arguments.count};
    if (!survey_set_arguments(survey, arguments) || !survey_set_value(survey, value))
        return;
    printf(", \"example\": {\"admitted\": %s", truth(machine_holds(machine, subject->admits)));
    printf(", \"named\": %s", truth(machine_holds(machine, subject->covers)));
    printf(", \"allowed\": %s", truth(machine_holds(machine, subject->allows)));
    printf(", \"described\": %s",
           truth(!subject->describes || machine_holds(machine, subject->describes)));
    survey_produce(survey);
    printf(", \"produced\": %s", truth(survey_is_produced(survey, value)));
    printf(", \"exhaustive\": %s}", truth(survey->has_all_produced));
}

static void print_survey(Survey *survey, const oracle_subject *subject)
{
    survey_start(survey, subject);
    survey_all(survey);
    printf("{\"name\": \"%s\", \"admitted\": %zu, \"named\": %zu, \"produced\": %zu, "
           "\"exhaustive\": %s",
           subject->name, survey->admitted.size, survey->named_count, survey->produced_count,
           truth(survey->is_exhaustive));
#define X(constant, name) print_findings(name, &survey->findings[constant]);
    FINDINGS(X)
#undef X
    print_example(survey);
    puts("}");
    fflush(stdout);
}

static bool read_number(Number *number)
{
    char word[32];
    if (scanf("%31s", word) != 1)
        return false;
    *number = word[0] == '-' ? (Number)strtoll(word, NULL, 10) : (Number)strtoull(word, NULL, 10);
    return true;
}

static Value read_value(Part *parts)
{
    Number count = 0;
    read_number(&count);
    for (Number i = 0; i < count; i++)
        read_number(&parts[i].number);
    return (Value){parts, (size_t)count};
}

static void answer_questions(Survey *survey)
{
    static Part argument_parts[LONGEST_VALUE], value_parts[LONGEST_VALUE];
    for (Number index = 0; read_number(&index);) {
        Value arguments = read_value(argument_parts), value = read_value(value_parts);
        survey_start(survey, &oracle_subjects[index]);
        survey_set_arguments(survey, arguments);
        if (survey_set_value(survey, value)) /* to learn which parts are shapes */
            memcpy(value_parts, survey->machine->listed, value.count * sizeof *value_parts);
        survey_produce(survey);
        puts(truth(survey_is_produced(survey, value)));
    }
}

int main(int argc, char **argv)
{
    static Survey survey;
    if (argc != 3) {
        fputs("usage: HARNESS survey|list|produces EFFORT\n", stderr);
        return 2;
    }
    survey.machine = machine_start();
    survey.effort = strtoull(argv[2], NULL, 10);
    survey.most_notes = strcmp(argv[1], "list") == 0 ? LONG_LIST : SHORT_LIST;
    if (strcmp(argv[1], "produces") == 0)
        answer_questions(&survey);
    else
        for (size_t i = 0; i < oracle_subject_count; i++)
            print_survey(&survey, &oracle_subjects[i]);
    return 0;
}
