#include "app/serve/catalogue.h"

#include "app/serve/query.h"
#include "io/write/json_out.h"

static json_t *describe_option(int option)
{
    static const char *const all[] = {"solve", "front", "reduce", "check", "read"};
    json_t *commands = json_array();
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
        if (anlcp_option_applies(option, all[i])) {
            commands = json_out_append(commands, json_string(all[i]));
        }
    }
    json_t *choices = json_array();
    for (int i = 0; i < anlcp_option_choices(option); i++) {
        choices = json_out_append(choices, json_string(anlcp_option_choice(option, i)));
    }
    return json_pack(
        "{ss ss ss ss ss ss so so so so}", "name", anlcp_option_name(option), "group",
        anlcp_option_group(option), "type", anlcp_option_type(option), "help",
        anlcp_option_help(option), "default", anlcp_option_default(option), "default_words",
        anlcp_option_default_words(option), "least", json_out_real(anlcp_option_least(option)),
        "most", json_out_real(anlcp_option_most(option)), "choices", choices, "commands", commands);
}

json_t *catalogue(const struct site *site)
{
    json_t *options = json_array();
    for (int option = 0; option < anlcp_option_count(); option++) {
        if (query_offers(option)) {
            options = json_out_append(options, describe_option(option));
        }
    }
    return json_pack("{ss s{si si so si si si} so}", "version", anlcp_version(), "limits",
                     "body_mb", site->body_mb, "memory_mb", site->memory_mb, "seconds",
                     json_out_real(site->seconds), "threads", site->threads, "searches",
                     site->searches, "waiting", site->waiting, "options", options);
}
