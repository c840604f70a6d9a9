/* anlcp serve: from its command line to a site. */
#include "app/cli/cli.h"
#include "app/serve/server.h"

static int whole(const anlcp_options *options, enum option_id id, int otherwise)
{
    return options_text(options, id) ? (int)options_number(options, id) : otherwise;
}

anlcp_code command_serve(struct invocation *call, anlcp_error *error)
{
    const anlcp_options *options = &call->options;
    int cores = options_core_count();
    struct site site = {.hosts = options_text(options, OPT_HOST),
                        .body_mb = whole(options, OPT_MAX_BODY, 0),
                        .memory_mb = whole(options, OPT_MAX_MEMORY, 0),
                        .seconds = options_number(options, OPT_MAX_TIME),
                        .threads = whole(options, OPT_MAX_THREADS, cores),
                        .searches = whole(options, OPT_MAX_SEARCHES, cores),
                        .waiting = whole(options, OPT_MAX_WAITING, 0)};
    anlcp_code code = site_set_address(&site, options_text(options, OPT_LISTEN),
                                       whole(options, OPT_PORT, 0), error);
    if (code == ANLCP_OK) {
        code = site_set_token(&site, options_text(options, OPT_TOKEN_FILE), error);
    }
    return code == ANLCP_OK ? server_run(&site, error) : code;
}
