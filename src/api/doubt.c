/* Doubts, from a reader to the caller's callback. */
#include <stdlib.h>

#include "api/api.h"

anlcp_code api_doubt_new(const anlcp_options *options, anlcp_doubt **doubt, anlcp_error *error)
{
    *doubt = options->on_doubt ? calloc(1, sizeof **doubt) : NULL;
    return options->on_doubt && !*doubt ? FAIL_MEMORY(error) : ANLCP_OK;
}

anlcp_code api_doubt_end(const anlcp_options *options, anlcp_doubt *doubt, anlcp_code code)
{
    if (doubt && doubt->question[0] && code == ANLCP_BAD_INPUT) {
        options->on_doubt(options->doubt_user, doubt);
    }
    free(doubt);
    return code;
}

const char *anlcp_doubt_question(const anlcp_doubt *doubt)
{
    return doubt ? doubt->question : NULL;
}

int anlcp_doubt_choices(const anlcp_doubt *doubt)
{
    return doubt ? doubt->count : -1;
}

const char *anlcp_doubt_choice_text(const anlcp_doubt *doubt, int choice)
{
    return among(choice, anlcp_doubt_choices(doubt)) ? doubt->choices[choice].text : NULL;
}

const char *anlcp_doubt_choice_option(const anlcp_doubt *doubt, int choice)
{
    return among(choice, anlcp_doubt_choices(doubt)) ? doubt->choices[choice].option : NULL;
}

const char *anlcp_doubt_choice_value(const anlcp_doubt *doubt, int choice)
{
    return among(choice, anlcp_doubt_choices(doubt)) ? doubt->choices[choice].value : NULL;
}
