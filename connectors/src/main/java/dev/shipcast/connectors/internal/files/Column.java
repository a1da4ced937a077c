package dev.shipcast.connectors.internal.files;

import java.util.List;
import java.util.Locale;

/** What a column of an export can hold, with the headings that mean it, the most specific first. */
enum Column {
    ID(
            "issuekey",
            "key",
            "bugid",
            "issueid",
            "iid",
            "id",
            "number",
            "ticket",
            "ticketid",
            "workitemid",
            "identifier",
            "vorgangsschlüssel"),
    PROJECT("projectkey", "product"),
    TYPE("issuetype", "worktype", "workitemtype", "type", "bugtype", "tracker", "vorgangstyp"),
    STATUS("status", "bugstatus", "state"),
    CATEGORY("statuscategory"),
    RESOLUTION("resolution", "statereason", "lösung"),
    SEVERITY("severity", "bugseverity", "priority", "priorität"),
    CREATED(
            "created",
            "createdatutc",
            "createdat",
            "createddate",
            "createdon",
            "creationdate",
            "creationtime",
            "creationts",
            "datecreated",
            "opened",
            "opendate",
            "openedat",
            "dateopened",
            "reported",
            "erstellt"),
    UPDATED(
            "updated",
            "updatedatutc",
            "updatedat",
            "updatedon",
            "updateddate",
            "changed",
            "changeddate",
            "lastchanged",
            "lastchangetime",
            "lastupdated",
            "modified",
            "deltats",
            "aktualisiert"),
    CLOSED(
            "resolved",
            "resolutiondate",
            "resolvedat",
            "resolveddate",
            "closedatutc",
            "closedat",
            "closeddate",
            "closedon",
            "dateclosed",
            "lastresolved",
            "cflastresolved",
            "closed",
            "erledigt"),
    COMPONENT("components", "component", "module", "areapath", "komponenten"),
    LABELS("labels", "label", "tags", "keywords"),
    VERSION("affectsversions", "affectsversion", "affectedversion", "version"),
    MILESTONE("fixversions", "fixversion", "targetmilestone", "milestone"),
    CAUSED_BY("inwardissuelinkproblemincident", "inwardissuelinkregression", "regressedby", "causedby"),
    URL("url", "htmlurl", "weburl"),
    SUMMARY("summary", "title", "shortdesc");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    final List<String> headings;

    Column(String... headings) {
        this.headings = List.of(headings);
    }

    String flagName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
