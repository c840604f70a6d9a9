/* The getters of findings and notices. */
#include <stdlib.h>

#include "api/api.h"

int anlcp_findings_count(const anlcp_findings *findings)
{
    return findings ? findings->count : -1;
}

static const struct finding *finding_at(const anlcp_findings *findings, int index)
{
    static const struct finding none = {.line = -1};
    return among(index, anlcp_findings_count(findings)) ? &findings->items[index] : &none;
}

const char *anlcp_findings_message(const anlcp_findings *findings, int index)
{
    return finding_at(findings, index)->message;
}

const char *anlcp_findings_kind(const anlcp_findings *findings, int index)
{
    return finding_at(findings, index)->kind;
}

const char *anlcp_findings_file(const anlcp_findings *findings, int index)
{
    return finding_at(findings, index)->file;
}

int64_t anlcp_findings_line(const anlcp_findings *findings, int index)
{
    return finding_at(findings, index)->line;
}

int anlcp_findings_pattern(const anlcp_findings *findings, int index)
{
    return finding_at(findings, index)->pattern - 1;
}

void anlcp_findings_free(anlcp_findings *findings)
{
    if (findings) {
        findings_clear(findings);
        free(findings);
    }
}
