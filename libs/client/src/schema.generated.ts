// Written by "npm run api". Do not edit.
export interface paths {
    "/api/v1/session": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Say who is signed in */
        get: operations["getSession"];
        put?: never;
        /** Sign in */
        post: operations["signIn"];
        /** Sign out */
        delete: operations["signOut"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/session/password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Change your password, which ends your other sessions */
        post: operations["changePassword"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/tokens": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List your tokens, or those of a user whom you administer */
        get: operations["listTokens"];
        put?: never;
        /** Make a token */
        post: operations["createToken"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/tokens/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Revoke a token, so that it no longer works */
        delete: operations["revokeToken"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/assets": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the plant tree, by name */
        get: operations["listAssets"];
        put?: never;
        /** Add a site, unit or equipment */
        post: operations["createAsset"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/assets/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read an asset */
        get: operations["getAsset"];
        put?: never;
        post?: never;
        /** Remove an empty asset; its tags stay, on no asset */
        delete: operations["deleteAsset"];
        options?: never;
        head?: never;
        /** Change or move an asset */
        patch: operations["updateAsset"];
        trace?: never;
    };
    "/api/v1/audit": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the audit log, newest first */
        get: operations["listAudit"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/audit/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download the audit log as CSV or JSON Lines */
        get: operations["exportAudit"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/audit/verify": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Check that no entry has been altered, removed or moved */
        get: operations["verifyAudit"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/backtests": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List backtests, newest first */
        get: operations["listBacktests"];
        put?: never;
        /** Start comparing detectors or versions on stored history */
        post: operations["createBacktest"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/backtests/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a backtest */
        get: operations["getBacktest"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/versions/{id}/rehearsal": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read what a version would have said of the history that it did not learn from */
        get: operations["getRehearsal"];
        put?: never;
        /** Have that history scored again, as after its samples were corrected */
        post: operations["repeatRehearsal"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/versions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List versions, newest first */
        get: operations["listVersions"];
        put?: never;
        /** Start training a version; the job's result names it */
        post: operations["trainVersion"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/versions/doubts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Trace rows that a verdict has put in doubt to the model's versions that hold them */
        get: operations["listDoubts"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/versions/{id}/file": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download a version's model file */
        get: operations["exportVersion"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/versions/import": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Add a model file as a draft version */
        post: operations["importVersion"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/versions/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a version and its training report */
        get: operations["getVersion"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/comparison": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Compare two versions: settings, reviewed incidents, sensitivity and flags */
        get: operations["getComparison"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/comparison/scores": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Score past time with any version, and store nothing */
        get: operations["getScoreTrace"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/blind-spells": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the spells in which a live model could not watch its machine, newest first */
        get: operations["listBlindSpells"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/blind-spells/{id}/acknowledge": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Say that you have seen a blind spell */
        post: operations["acknowledgeBlindSpell"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/connectors": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List connectors, with their state */
        get: operations["listConnectors"];
        put?: never;
        /** Add a connector */
        post: operations["createConnector"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/connectors/default-options": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read the options that a new connector starts with */
        get: operations["getDefaultConnectorOptions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/connectors/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a connector */
        get: operations["getConnector"];
        put?: never;
        post?: never;
        /** Remove a connector. Its tags and samples stay */
        delete: operations["deleteConnector"];
        options?: never;
        head?: never;
        /** Change a connector, which connects it anew */
        patch: operations["updateConnector"];
        trace?: never;
    };
    "/api/v1/connectors/{id}/nodes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Browse or search what a connector's server holds */
        get: operations["browseConnector"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/connectors/{id}/certificate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the certificate that a connector's OPC UA server must trust */
        get: operations["getConnectorCertificate"];
        put?: never;
        /** Replace the certificate that all OPC UA connectors share */
        post: operations["renewConnectorCertificate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/connectors/{id}/backfill": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Fetch a time range of a connector's tags from its historian */
        post: operations["backfillConnector"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/connectors/{id}/tree-import": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Import a PI Asset Framework tree as assets, and follow its attributes */
        post: operations["importConnectorTree"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/samples": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a tag's samples in time order */
        get: operations["listSamples"];
        put?: never;
        /** Store samples, all or none; unknown tags are created */
        post: operations["writeSamples"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/samples/chart": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Summarise a tag's samples in buckets, for a chart */
        get: operations["getSampleChart"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List incidents, newest first */
        get: operations["listIncidents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/counts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Count incidents by where they stand */
        get: operations["countIncidents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read an incident */
        get: operations["getIncident"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Assign an incident, or record its work order */
        patch: operations["updateIncident"];
        trace?: never;
    };
    "/api/v1/incidents/{id}/evidence": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read the scores and tag values kept with an incident */
        get: operations["getIncidentEvidence"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/similar": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List incidents with a like pattern, on this machine and its sisters */
        get: operations["listSimilarIncidents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/assignees": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the users to whom an incident can be assigned */
        get: operations["listIncidentAssignees"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/acknowledge": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Say that an incident has been seen */
        post: operations["acknowledgeIncident"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/investigate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Start investigating an incident */
        post: operations["investigateIncident"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/shelve": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Put an incident aside until a time, or until it gets worse */
        post: operations["shelveIncident"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/unshelve": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Take an incident off the shelf */
        post: operations["unshelveIncident"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/close": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Close an incident with a verdict */
        post: operations["closeIncident"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/change-verdict": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Replace the verdict of a closed incident, and its effects */
        post: operations["changeIncidentVerdict"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/reopen": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Reopen an incident, and undo what its verdict did */
        post: operations["reopenIncident"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/bulk": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Do one thing to many incidents */
        post: operations["reviewIncidents"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/history": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List an incident's comments and changes, oldest first */
        get: operations["listIncidentHistory"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/comments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Add a comment to an incident's history */
        post: operations["commentOnIncident"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/pictures": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Attach a PNG, JPEG, GIF or WebP picture */
        post: operations["addIncidentPicture"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/pictures/{pictureId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Fetch a picture */
        get: operations["getIncidentPicture"];
        put?: never;
        post?: never;
        /** Remove a picture */
        delete: operations["deleteIncidentPicture"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/mutes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List mutes, newest first */
        get: operations["listMutes"];
        put?: never;
        /** Mute a tag, so that models go on without it */
        post: operations["createMute"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/mutes/{id}/end": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** End a mute, after the repair */
        post: operations["endMute"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/scores": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a version's scores in time order */
        get: operations["listScores"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/scores/chart": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Summarise a version's scores and expected values in buckets, for a chart */
        get: operations["getScoreChart"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/watches": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the versions that are live or shadow now, and how far each has scored */
        get: operations["listWatches"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/tags": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List tags, by name */
        get: operations["listTags"];
        put?: never;
        /** Add a tag */
        post: operations["createTag"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/tags/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a tag */
        get: operations["getTag"];
        put?: never;
        post?: never;
        /** Delete a tag and its samples, unless a deployed version or a formula reads it */
        delete: operations["deleteTag"];
        options?: never;
        head?: never;
        /** Change or rename a tag */
        patch: operations["updateTag"];
        trace?: never;
    };
    "/api/v1/tags/{id}/merge": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Merge a tag into another */
        post: operations["mergeTag"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/tags/{id}/samples": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Delete a tag's samples in a time range */
        delete: operations["deleteSamples"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/tags/{id}/former-names": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the former names that lead to a tag */
        get: operations["listFormerNames"];
        put?: never;
        post?: never;
        /** Free a former name, so that another tag can have it */
        delete: operations["freeFormerName"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/tag-labels": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Look up what tags are called, by their names */
        get: operations["listTagLabels"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/models": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List models, by name */
        get: operations["listModels"];
        put?: never;
        /** Say what to watch on an asset */
        post: operations["createModel"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/models/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a model */
        get: operations["getModel"];
        put?: never;
        post?: never;
        /** Remove a model that was never trained */
        delete: operations["deleteModel"];
        options?: never;
        head?: never;
        /** Change a model for its next version */
        patch: operations["updateModel"];
        trace?: never;
    };
    "/api/v1/deployments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List deployments, newest first */
        get: operations["listDeployments"];
        put?: never;
        /** Make a version live or shadow, approving it on the way if you may, or retire it */
        post: operations["createDeployment"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/deployments/as-of": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Say what was live or shadow at a time, what it was trained on and who approved it */
        get: operations["listDeploymentsAsOf"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/deployments/rollback": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Say which version a rollback would make live */
        get: operations["getRollbackTarget"];
        put?: never;
        /** Go back to the version that was live before */
        post: operations["rollBack"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/versions/{id}/review": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a version's history and flags, and what you may do with it */
        get: operations["getVersionReview"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/versions/{id}/transitions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Submit, withdraw, approve or reject a version */
        post: operations["moveVersion"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/approval-rules": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the assets on which approval takes a second person */
        get: operations["listApprovalRules"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/assets/{id}/approval-rule": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Say whether approval takes a second person */
        patch: operations["setApprovalRule"];
        trace?: never;
    };
    "/api/v1/models/{id}/policy": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a model's policy for memory updates and retraining */
        get: operations["getModelPolicy"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Change a model's policy; automatic updates take an approver */
        patch: operations["updateModelPolicy"];
        trace?: never;
    };
    "/api/v1/detectors": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the built-in detectors and the plugins */
        get: operations["listDetectors"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/detectors/settings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Give the JSON Schema of the settings that every model has */
        get: operations["getSettingsForm"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Follow changes as server-sent events, each {type, id, assetId} */
        get: operations["streamEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/exports/samples": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download tags' samples as CSV */
        get: operations["exportSamples"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/exports/scores": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download a version's scores and expected values as CSV */
        get: operations["exportScores"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/exports/plant": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download assets and tags as a plant sheet */
        get: operations["exportPlant"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/exports/failure-log": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download the failure log, in the form that is imported */
        get: operations["exportFailureLog"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/exports/incidents": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download incidents as CSV, newest first */
        get: operations["exportIncidents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/plant-sheet/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Show what a spreadsheet of assets and tags would change, and its bad rows */
        post: operations["previewPlantSheet"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/plant-sheet/import": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Add and change assets and tags as a spreadsheet says */
        post: operations["importPlantSheet"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/failure-log": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List past failures and repairs, latest first */
        get: operations["listFailureLog"];
        put?: never;
        /** Log a failure or a repair */
        post: operations["createFailureLogEntry"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/failure-log/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Delete an entry of the failure log, so that it keeps no time out of training */
        delete: operations["deleteFailureLogEntry"];
        options?: never;
        head?: never;
        /** Correct an entry of the failure log */
        patch: operations["updateFailureLogEntry"];
        trace?: never;
    };
    "/api/v1/failure-log/deletions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Delete many entries of the failure log */
        post: operations["deleteFailureLogEntries"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/failure-log/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Show what a file of failures and repairs would change, and its bad rows */
        post: operations["previewFailureLog"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/failure-log/import": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Add and correct failures and repairs as a spreadsheet or a label file says */
        post: operations["importFailureLog"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/fault-signatures": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the fault library, by name */
        get: operations["listFaultSignatures"];
        put?: never;
        /** Add a fault to the library */
        post: operations["createFaultSignature"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/fault-signatures/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Remove a fault from the library */
        delete: operations["deleteFaultSignature"];
        options?: never;
        head?: never;
        /** Change a fault signature */
        patch: operations["updateFaultSignature"];
        trace?: never;
    };
    "/api/v1/incidents/{id}/causes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Suggest causes of an incident, with the evidence for and against */
        get: operations["listIncidentCauses"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/fleet": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Give the state of every machine, worst first */
        get: operations["getFleet"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/fleet/models": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List models by machine, each with what is scoring it and its fault */
        get: operations["listFleetModels"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/fleet/trends": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Give the recent scores of live models, in outline */
        get: operations["getFleetTrends"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/formulas": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the calculated tags */
        get: operations["listFormulas"];
        put?: never;
        /** Add a tag that is calculated from others, for their history and from now on */
        post: operations["createFormula"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/formulas/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Change a calculated tag's formula, by the tag's id, and work out its history again */
        patch: operations["updateFormula"];
        trace?: never;
    };
    "/api/v1/imports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List imports, newest first */
        get: operations["listImports"];
        put?: never;
        /** Upload files, and import them or make a draft */
        post: operations["createImport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/imports/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read an import, with how its files were read */
        get: operations["getImport"];
        put?: never;
        post?: never;
        /** Discard an import that is not stored */
        delete: operations["discardImport"];
        options?: never;
        head?: never;
        /** Correct an import that is not stored */
        patch: operations["updateImport"];
        trace?: never;
    };
    "/api/v1/imports/{id}/store": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Start storing a draft, or a failed or cancelled import */
        post: operations["storeImport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/imports/{id}/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Read a draft again, and count what it would replace */
        post: operations["previewImport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/imports/{id}/undo": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Start undoing an import that was stored in the last 30 days */
        post: operations["undoImport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/influx/write": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Store line protocol as InfluxDB 1 takes it */
        post: operations["writeInfluxV1"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/influx/api/v2/write": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Store line protocol as InfluxDB 2 takes it */
        post: operations["writeInfluxV2"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/jobs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List jobs, newest first */
        get: operations["listJobs"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/jobs/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a job and its progress */
        get: operations["getJob"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/jobs/{id}/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Cancel a job that is queued or running */
        post: operations["cancelJob"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/jobs/{id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Run a failed or cancelled job again */
        post: operations["retryJob"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/maintenance-windows": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List maintenance windows, latest first */
        get: operations["listMaintenanceWindows"];
        put?: never;
        /** Plan maintenance, during which no incident opens */
        post: operations["createMaintenanceWindow"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/maintenance-windows/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Remove a maintenance window */
        delete: operations["deleteMaintenanceWindow"];
        options?: never;
        head?: never;
        /** Change a maintenance window */
        patch: operations["updateMaintenanceWindow"];
        trace?: never;
    };
    "/api/v1/memory-updates": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List memory updates, newest first */
        get: operations["listMemoryUpdates"];
        put?: never;
        /** Look now for rows that a live version should learn; the job's result names the update */
        post: operations["proposeMemoryUpdate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/memory-updates/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a memory update with its periods and rows */
        get: operations["getMemoryUpdate"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/memory-updates/{id}/accept": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Accept some or all periods, or rows; the job's result names the child version */
        post: operations["acceptMemoryUpdate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/memory-updates/{id}/reject": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Reject every row, for good */
        post: operations["rejectMemoryUpdate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/versions/{id}/memory": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a version's memory as a map */
        get: operations["getVersionMemory"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/new-normals": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List overhauls and new normals, newest first */
        get: operations["listNewNormals"];
        put?: never;
        /** Say that a machine was overhauled, so that a model learns how it runs now */
        post: operations["reportOverhaul"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/new-normals/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a new normal with its proof */
        get: operations["getNewNormal"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/new-normals/{id}/withdraw": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Stop teaching a new normal, and take its candidate out of review */
        post: operations["withdrawNewNormal"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/model-health": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Say how well each live version still fits its machine */
        get: operations["listModelHealth"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/destinations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List where notifications go */
        get: operations["listDestinations"];
        put?: never;
        /** Add a destination: a webhook, email, Teams or Slack */
        post: operations["createDestination"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/destinations/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Remove a destination and its delivery log */
        delete: operations["deleteDestination"];
        options?: never;
        head?: never;
        /** Change a destination or its rule */
        patch: operations["updateDestination"];
        trace?: never;
    };
    "/api/v1/destinations/{id}/secret": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Replace a webhook's signing secret */
        post: operations["renewDestinationSecret"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/destinations/{id}/test": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Send a test message */
        post: operations["testDestination"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the delivery log, newest first */
        get: operations["listDeliveries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/deliveries/{id}/resend": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Send a message again, under the same id */
        post: operations["resendDelivery"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/oidc/start": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Send the browser to the identity provider */
        get: operations["startSingleSignOn"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/oidc/callback": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Take the browser back from the identity provider */
        get: operations["finishSingleSignOn"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/quality-reports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Check the data that a model would be trained on */
        post: operations["reportQuality"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/healthz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Say that the process is alive */
        get: operations["getHealth"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/readyz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Say that the database and the queue answer */
        get: operations["getReadiness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/metrics": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Give metrics in Prometheus's text format */
        get: operations["getMetrics"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/about": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Give the release, and whether the demo plant is running */
        get: operations["getAbout"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/reports/incidents": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Sum up incidents: verdicts, time to acknowledge, noisy models and warning time */
        get: operations["getIncidentReport"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/versions/{id}/reproduce": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Train a version again; the job's result is {outcome: same, data-changed or different; message} */
        post: operations["reproduceVersion"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/models/{id}/retrain": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Train a candidate on the model's rolling window now */
        post: operations["retrainModel"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/model-readiness": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the models on their way to live, the doubtful first */
        get: operations["listModelReadiness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/bulk/trainings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Train many models on the same healthy time */
        post: operations["trainModels"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/bulk/transitions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Submit, withdraw, approve or reject many versions */
        post: operations["moveVersions"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/bulk/deployments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Give many versions a role */
        post: operations["deployVersions"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/setup-proposals": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Propose a model's running condition, context tags, tags to leave out and healthy time */
        post: operations["proposeSetup"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/shift-report": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** What opened, got worse, ended or went blind in a time range, and harmless changes */
        get: operations["getShiftReport"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/storage": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Give the database's size, its growth, the days until its disk is full, and retention */
        get: operations["getStorage"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Set retention, or state the size of the database's disk */
        patch: operations["updateStorage"];
        trace?: never;
    };
    "/api/v1/storage/retention-preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Tell what a retention would delete, without setting it */
        get: operations["getRetentionPreview"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/templates": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List templates, the built-in ones first */
        get: operations["listTemplates"];
        put?: never;
        /** Make a template from a model */
        post: operations["createTemplate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/templates/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a template */
        get: operations["getTemplate"];
        put?: never;
        post?: never;
        /** Remove a template; its models stay */
        delete: operations["deleteTemplate"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/templates/{id}/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Show which tag each signal would be on each asset */
        post: operations["previewTemplate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/templates/{id}/apply": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Make a template's models on many assets, and train them */
        post: operations["applyTemplate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List users, by name */
        get: operations["listUsers"];
        put?: never;
        /** Add a user */
        post: operations["createUser"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a user */
        get: operations["getUser"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Change a user's roles or password, or disable them */
        patch: operations["updateUser"];
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        Session: {
            /** @description The name under which the audit log records what you do. */
            name: string;
            /**
             * Format: uuid
             * @description Your user. Null for the administrator's token that the server's settings give.
             */
            userId: string | null;
            /** @description What you may do on at least one part of the plant. */
            permissions: ("read" | "operate" | "approve" | "administer")[];
            /** @description What you may do on all of it. */
            wholePlant: ("read" | "operate" | "approve" | "administer")[];
        };
        Problem: {
            /** @description Always `about:blank`: the status tells the kind of problem. */
            type: string;
            /** @description The name of the HTTP status, such as "Not Found". */
            title: string;
            /** @description The HTTP status code of the answer. */
            status: number;
            /** @description What went wrong, in words to show to a person. */
            detail: string;
            /** @description Where the request has invalid fields: the first 20. */
            errors?: components["schemas"]["FieldError"][];
        };
        FieldError: {
            /** @description Where the error lies, such as `ranges[0].from`. Empty for the request as a whole. */
            field: string;
            /** @description What is wrong with the value there. */
            message: string;
        };
        TokenPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Token"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Token: {
            /**
             * Format: uuid
             * @description Names this token in `tokens/{id}`. It is not the secret.
             */
            id: string;
            /**
             * Format: uuid
             * @description The user for whom it acts.
             */
            userId: string;
            /** @description What it is called in lists. */
            name: string;
            /** @description The most that it may do. Null is all that its user may. */
            scope: components["schemas"]["Grant"][] | null;
            /**
             * Format: date-time
             * @description When it stops working.
             */
            expiresAt: string;
            /**
             * Format: date-time
             * @description When it was revoked. Null if it has not been.
             */
            revokedAt: string | null;
            /**
             * Format: date-time
             * @description About when a request last came with it. Null if none has.
             */
            lastUsedAt: string | null;
            /**
             * Format: date-time
             * @description When it was made.
             */
            createdAt: string;
        };
        Grant: {
            /**
             * @description A viewer reads; an engineer also operates; an approver also approves versions; an administrator may do everything.
             * @enum {string}
             */
            role: "viewer" | "engineer" | "approver" | "administrator";
            /**
             * Format: uuid
             * @description The role holds on this asset and all below it. Null is the whole plant.
             */
            assetId: string | null;
        };
        NewToken: {
            /**
             * Format: uuid
             * @description Names this token in `tokens/{id}`. It is not the secret.
             */
            id: string;
            /**
             * Format: uuid
             * @description The user for whom it acts.
             */
            userId: string;
            /** @description What it is called in lists. */
            name: string;
            /** @description The most that it may do. Null is all that its user may. */
            scope: components["schemas"]["Grant"][] | null;
            /**
             * Format: date-time
             * @description When it stops working.
             */
            expiresAt: string;
            /**
             * Format: date-time
             * @description When it was revoked. Null if it has not been.
             */
            revokedAt: string | null;
            /**
             * Format: date-time
             * @description About when a request last came with it. Null if none has.
             */
            lastUsedAt: string | null;
            /**
             * Format: date-time
             * @description When it was made.
             */
            createdAt: string;
            /** @description What to send as `Authorization: Bearer`. Shown only this once. */
            secret: string;
        };
        AssetPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Asset"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Asset: {
            /**
             * Format: uuid
             * @description Names this asset in `assets/{id}`, and as an `assetId`.
             */
            id: string;
            /**
             * Format: uuid
             * @description The asset that it lies under. Null at the top of the tree.
             */
            parentId: string | null;
            /**
             * @description Its level in the plant tree.
             * @enum {string}
             */
            kind: "site" | "unit" | "equipment";
            /** @description What it is called in the plant tree. */
            name: string;
            /** @description Free text about it. May be empty. */
            description: string;
            /** @description Such as "coal-mill". Machines of one type are sisters. Null if it has no type. */
            equipmentType: string | null;
            /** @description How much a failure would cost. It ranks the inbox. */
            criticality: components["schemas"]["Criticality"];
            /** @description The zone in which its times are shown: that of the asset at the top of its tree. */
            timezone: string;
            /** @description It belongs to the demo plant, and is no real machine. */
            simulated: boolean;
            /**
             * Format: date-time
             * @description When it was added.
             */
            createdAt: string;
        };
        /** @enum {string} */
        Criticality: "low" | "medium" | "high";
        AuditEntryPage: {
            /** @description The records on this page. */
            items: components["schemas"]["AuditEntry"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        AuditEntry: {
            /** @description Its place in the log, counted from 1 with no gaps. */
            id: number;
            /**
             * Format: date-time
             * @description When the change was made.
             */
            at: string;
            /** @description The name of the person, token or system that made it. */
            actor: string;
            /** @description The kind of record and what was done to it, such as `version.approve`. */
            action: string;
            /** @description The id of the record that was changed. */
            subjectId: string;
            /**
             * Format: uuid
             * @description The asset that the record belongs to. Null if it belongs to none.
             */
            assetId: string | null;
            /** @description The fields as they were. Null if none were noted, as for a new record. */
            before: unknown;
            /** @description The fields as they became. Null if none were noted, as for a removal. */
            after: unknown;
            /** @description The ground that the actor gave. Null or empty if none was given. */
            reason: string | null;
            /** @description A SHA-256 that covers this entry and all before it. Note it elsewhere to prove later that they are unchanged. */
            hash: string;
        };
        AuditVerification: {
            /** @description True if no entry has been changed, removed or put in. */
            ok: boolean;
            /** @description How many entries, from the first, are sound. */
            entries: number;
            /** @description The hash of the last sound entry. Note it outside Prodrome for a later check. */
            hash: string;
            /** @description What is wrong with the log. Null if it is sound. */
            problem: string | null;
            /** @description The entry at which the problem lies. Null if there is none, or it lies in no one entry. */
            entryId: number | null;
        };
        BacktestPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Backtest"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Backtest: {
            /**
             * @description How far the job has got. Only `queued` and `running` change without a retry.
             * @enum {string}
             */
            status: "queued" | "running" | "succeeded" | "failed" | "cancelled";
            /** @description The share of the work that is done, from 0 to 1. */
            progress: number;
            /** @description Why it failed. Null if it has not. */
            error: string | null;
            /** @description Who asked for it, or last retried it. */
            createdBy: string;
            /**
             * Format: uuid
             * @description Names this backtest in `backtests/{id}`, and its job in `jobs/{id}`.
             */
            id: string;
            /**
             * Format: uuid
             * @description The model that is tested.
             */
            modelId: string;
            /**
             * Format: uuid
             * @description The machine that the model watches.
             */
            assetId: string | null;
            /**
             * Format: date-time
             * @description When it was asked for.
             */
            createdAt: string;
            /** @description The time that is scored. */
            test: components["schemas"]["TimeRange"];
            /** @description The known faults that reach into that time: those given, and the asset's confirmed ones. */
            faults: components["schemas"]["TimeRange"][];
            /** @description One for each version and detector tested. Empty until it has succeeded. */
            outcomes: components["schemas"]["BacktestOutcome"][];
        };
        TimeRange: {
            /**
             * Format: date-time
             * @description The start, which is included.
             */
            from: string;
            /**
             * Format: date-time
             * @description The end, which is included.
             */
            to: string;
        };
        BacktestOutcome: {
            /** @description What was tested: a detector's id, or a version such as "Version 3". */
            name: string;
            /** @description The id of the detector that scored the rows. */
            detector: string;
            /**
             * Format: uuid
             * @description The stored version that was tested. Null for a detector trained for this backtest.
             */
            versionId: string | null;
            /** @description How its alarms match the known faults. Null if it could not be tested. */
            evaluation: components["schemas"]["Evaluation"] | null;
            /** @description When it was in alarm: the first 500 alarms. */
            alarms: components["schemas"]["TimeRange"][];
            /** @description The first 500 that it would have opened, had nobody reviewed them. A backtest of release 0.1.0 has none. */
            incidents?: {
                /**
                 * Format: date-time
                 * @description The start, which is included.
                 */
                from: string;
                /**
                 * Format: date-time
                 * @description The end, which is included.
                 */
                to: string;
                /** @description The name of the tag that leads the incident. */
                tag: string;
                /**
                 * @description Whether that tag read above or below its expected value.
                 * @enum {string}
                 */
                direction: "high" | "low";
                /** @description It began in time that counts as healthy. */
                isFalse: boolean;
            }[];
            /** @description Why this candidate could not be tested. Null if it was. */
            error: string | null;
        };
        /** @description Row for row, with no point adjustment. A rate is null when there is nothing to take it over. */
        Evaluation: {
            /** @description The share of the faulty rows that were in alarm, from 0 to 1. Null if none was faulty. */
            detectionRate: number | null;
            /** @description The share of the healthy rows that were in alarm, from 0 to 1. Null if none was healthy. */
            falseAlarmRate: number | null;
            /** @description The share of the rows in alarm that were faulty, from 0 to 1. Null if none was in alarm. */
            precision: number | null;
            /** @description The harmonic mean of detection rate and precision: 1 is best. Null if no row was faulty. */
            f1: number | null;
            /** @description Faults in the tested time. */
            incidents: number;
            /** @description How many of those faults had a row in alarm. */
            incidentsCaught: number;
            /** @description The median time from a caught fault's start to its first alarm, in milliseconds. Null if none was caught. */
            medianDelayMs: number | null;
            /** @description How many alarms began in healthy time. */
            falseIncidents: number;
            /** @description Those alarms for each 30 days of healthy running. Null if there was none. */
            falseIncidentsPerMonth: number | null;
        };
        Rehearsal: {
            /** @description How far it has got, and its totals. */
            summary: components["schemas"]["RehearsalSummary"];
            /** @description The time that was scored, each range from a fresh state. */
            ranges: components["schemas"]["TimeRange"][];
            /** @description The incidents that would have opened, oldest first. */
            calls: components["schemas"]["RehearsedCall"][];
            /** @description The machine's logged failures, oldest first. */
            failures: components["schemas"]["RehearsedFailure"][];
            /** @description The scores, for a chart. Null until it is done. */
            trace: components["schemas"]["ScoreTrace"] | null;
        };
        /** @description What a version would have said of the history that it did not learn from. */
        RehearsalSummary: {
            /**
             * @description With no-history, it learned from all that is stored. While testing, ask again. Until done, nothing is counted.
             * @enum {string}
             */
            status: "no-history" | "testing" | "failed" | "done";
            /** @description Why it failed. Otherwise null. */
            error: string | null;
            /** @description The incidents that would have opened, had nobody reviewed them. */
            calls: number;
            /** @description Those that began outside every logged failure or repair and confirmed fault. */
            unexplainedCalls: number;
            /** @description How long those were in alarm. */
            unexplainedAlarmMs: number;
            /** @description All that the machine's log holds. */
            loggedFailures: number;
            /** @description Those whose run-up it watched. */
            testedFailures: number;
            /** @description Those before which a call began. */
            caughtFailures: number;
            /** @description Those whose time it learned as healthy, as they were logged after its training. */
            learnedFailures: number;
            /** @description The tested time in which the machine was not known to be stopped. */
            runningMs: number;
            /** @description How much of that it could have called in. */
            watchedMs: number;
            /** @description About how much of the watched time lies outside the known failures and repairs. */
            healthyMs: number;
        };
        RehearsedCall: {
            /**
             * Format: date-time
             * @description When the incident would have begun.
             */
            from: string;
            /**
             * Format: date-time
             * @description Its last row in alarm.
             */
            to: string;
            /**
             * @description Outside-range asks for the model to be taught, not for a repair.
             * @enum {string}
             */
            kind: "fault" | "outside-range";
            /** @description The name of the tag that led it. */
            tag: string;
            /**
             * @description Which way that tag went.
             * @enum {string}
             */
            direction: "high" | "low";
            /** @description The known failure or repair in whose time it began. Null if there is none. */
            explanation: string | null;
        };
        RehearsedFailure: {
            /**
             * Format: uuid
             * @description Its entry in the failure log.
             */
            id: string;
            /**
             * Format: date-time
             * @description When the machine failed.
             */
            time: string;
            /** @description What the log says of it. */
            description: string;
            /** @description From the start of its run-up until the machine was back in service. */
            keptOut: components["schemas"]["TimeRange"];
            /**
             * @description A call began in the run-up, was open from before it, or began after the failure; none came; the run-up was trained on; or its later half was not watched.
             * @enum {string}
             */
            outcome: "caught" | "already-open" | "late" | "missed" | "learned" | "not-watched";
            /** @description How long before the failure that call began. Negative if late, and null without a call. */
            leadMs: number | null;
        };
        ScoreTrace: {
            /** @description The length of each bucket, in milliseconds. */
            bucketMs: number;
            /** @description The start of each bucket that has rows, in milliseconds since 1970. */
            times: number[];
            /** @description For each bucket, its highest score as a multiple of the alarm threshold. Null if no row was scored. */
            ratio: (number | null)[];
            /** @description For each bucket, whether any of its rows was in alarm. */
            alarm: boolean[];
            /** @description How many rows the time holds. */
            rows: number;
            /** @description How many of them were in alarm. */
            rowsInAlarm: number;
            /** @description How many of them lay outside the trained range. */
            rowsOutsideRange: number;
        };
        VersionPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Version"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Version: {
            /**
             * Format: uuid
             * @description Names this version in `versions/{id}`, and as a `versionId`.
             */
            id: string;
            /**
             * Format: uuid
             * @description The model that it is a training result of.
             */
            modelId: string;
            /**
             * Format: uuid
             * @description The machine that the model watches.
             */
            assetId: string;
            /** @description Counts the model's versions from 1. */
            number: number;
            /**
             * Format: uuid
             * @description The version that it was made from, or is meant to improve on. Null if there is none.
             */
            parentId: string | null;
            /** @description Where it stands between training and retirement. Nothing else of a version changes. */
            state: components["schemas"]["VersionState"];
            /**
             * @description What made it: a training that was asked for, a retraining on recent history, a memory update, a new normal, or an imported file.
             * @enum {string}
             */
            origin: "training" | "retraining" | "memory-update" | "new-normal" | "import";
            /** @description The model's tags, detector and settings as they were when it was trained. */
            recipe: components["schemas"]["Recipe"];
            /** @description Where its rows come from. */
            source: {
                /** @description The tags that it reads, in the order of each score's arrays. */
                tags: {
                    /** @description Names the tag in `tags/{id}`. */
                    id: number;
                    /** @description The name by which this version knows the tag. */
                    name: string;
                    /** @description The unit in which this version learned it. Empty if it has none. */
                    unit: string;
                }[];
            };
            /** @description The release of the detector that trained it, such as 1.0.0. */
            detectorVersion: string;
            /** @description The healthy time that it was trained on. Empty for an imported version. */
            ranges: components["schemas"]["TimeRange"][];
            /** @description Time that was left out of those ranges, by hand or for a known cause such as a confirmed fault. */
            exclusions: {
                /**
                 * Format: date-time
                 * @description The start, which is included.
                 */
                from: string;
                /**
                 * Format: date-time
                 * @description The end, which is included.
                 */
                to: string;
                /** @description Why this time was left out or learned. Absent if no reason was noted. */
                reason?: string;
            }[];
            /** @description The time that each memory update or new normal since training drew on. */
            learned: {
                /**
                 * Format: date-time
                 * @description The start, which is included.
                 */
                from: string;
                /**
                 * Format: date-time
                 * @description The end, which is included.
                 */
                to: string;
                /** @description Why this time was left out or learned. Absent if no reason was noted. */
                reason?: string;
            }[];
            /** @description How many rows its memory holds. Null where the detector has no memory. */
            memoryRows: number | null;
            /** @description SHA-256 of the rows that it learned from, or of the imported file. */
            fingerprint: string;
            /** @description The alarm threshold: a score above it counts towards an alarm. */
            limit: number;
            /** @description What training found, and what to expect of the version. */
            report: components["schemas"]["TrainingReport"];
            /** @description Who asked for the training, update or import that made it. */
            createdBy: string;
            /**
             * Format: date-time
             * @description When it was stored.
             */
            createdAt: string;
        };
        /** @enum {string} */
        VersionState: "draft" | "in-review" | "approved" | "rejected" | "shadow" | "live" | "retired";
        Recipe: {
            /** @description The names of the tags that it reads, context tags included. */
            tags: string[];
            /** @description The time between rows, in milliseconds. */
            intervalMs: number;
            /** @description The id of its detector, as in `GET detectors`. */
            detector: string;
            /** @description The detector's parameters, as its `paramsSchema` in `GET detectors` says. */
            params: {
                [key: string]: unknown;
            };
            /** @description The running condition, context tags, alarm rule and the like, as `GET detectors/settings` says. */
            settings: {
                [key: string]: unknown;
            };
        };
        /** @description The smallest injected change in each tag that is caught, in the tag's unit. */
        Sensitivity: {
            /** @description The smallest changes caught in each watched tag. */
            tags: {
                /** @description The name of the tag that changes were added to. */
                tag: string;
                /** @description The smallest sudden rise that alarms. Null if none that was tried did. */
                stepUp: components["schemas"]["CaughtChange"] | null;
                /** @description The smallest sudden fall that alarms. Null if none that was tried did. */
                stepDown: components["schemas"]["CaughtChange"] | null;
                /** @description The smallest steady drift that alarms. Null if none that was tried did. */
                drift: components["schemas"]["CaughtChange"] | null;
                /** @description The smallest steady drifts caught over an hour, a day and two weeks, where the history can tell. */
                drifts?: {
                    /** @description How long the drift takes, in milliseconds. */
                    overMs: number;
                    /** @description How far it goes, in the tag's unit. */
                    change: number;
                }[];
            }[];
            /** @description How many healthy stretches each change was tried on. */
            trials: number;
            /** @description The length of each stretch, in rows. */
            trialRows: number;
        };
        CaughtChange: {
            /** @description Its size in the tag's unit, negative for a fall. For a drift, how far it had gone when it was caught. */
            change: number;
            /** @description How many rows passed before the alarm. */
            delayRows: number;
            /** @description The same delay, in milliseconds. */
            delayMs: number;
        };
        TrainingReport: {
            /** @description What became of the rows of the healthy time. */
            rows: {
                /** @description How many rows training was given. */
                given: number;
                /** @description How many it learned from. */
                used: number;
                /** @description How many it left out because the machine was stopped or settling. */
                stopped: number;
                /** @description How many it left out for a missing, wild or frozen value. */
                incomplete: number;
                /** @description How many independent rows the alarm threshold rests on. Rows close in time are alike, and count for less. */
                effective: number;
            };
            /** @description How many unbroken stretches the used rows lie in. */
            segments: number;
            /** @description What a person should know of this training, such as a tag that was left out. */
            notices: string[];
            /** @description What to expect while the machine is healthy. Suspect stretches count only in the last rate. */
            falseAlarms: {
                /** @description The share of rows over the alarm threshold, from 0 to 1. */
                exceedRate: number;
                /** @description The share of rows in alarm, from 0 to 1. */
                alarmRate: number;
                /** @description Separate alarms in 30 days of running. */
                perMonth: number;
                /** @description The share of rows in alarm, from 0 to 1, with the suspect stretches counted in. */
                alarmRateWithSuspects: number;
            };
            /** @description How often it would call a person, from training on the first two thirds of the history and scoring the rest. Null or absent if that was not measured. */
            calls?: {
                /** @description The fewest incidents to expect in 30 days of healthy running. */
                low: number;
                /** @description The most to expect. */
                high: number;
                /** @description Incidents in the last third of the history. */
                seen: number;
                /** @description The running time of that third, in milliseconds. */
                runningMs: number;
                /** @description The share of that time that was in alarm, from 0 to 1. */
                alarmShare: number;
            } | null;
            /** @description What the history has not shown, such as a summer. */
            lacks?: string[];
            /** @description Parts of the training time that do not look healthy. */
            suspectStretches: {
                /** @description The time of its first row, in milliseconds since 1970. */
                from: number;
                /** @description The time of its last row, in milliseconds since 1970. */
                to: number;
                /** @description How many rows it holds. */
                rows: number;
                /**
                 * @description `unusual` scored far above the rest, `wild` holds impossible values, and `frozen` holds a stuck tag.
                 * @enum {string}
                 */
                kind: "unusual" | "wild" | "frozen";
                /** @description The names of the tags that stand out, most first. */
                tags: string[];
            }[];
            /** @description What training made of each tag. */
            tags: {
                /** @description The name by which the version knows the tag. */
                tag: string;
                /**
                 * @description `watched` can alarm; `context` says how hard the machine works; `constant` is watched only for a change; `unused` had too little data, is a counter, or serves the running condition.
                 * @enum {string}
                 */
                role: "watched" | "context" | "constant" | "unused";
                /**
                 * @description Which way a move calls a person. Absent means both.
                 * @enum {string}
                 */
                harmful?: "high" | "low" | "both";
                /** @description A context tag that training found, and nobody named. */
                isFound?: boolean;
                /** @description The low end of its trained range, in its unit. Null for an unused tag. */
                min: number | null;
                /** @description The high end of its trained range, in its unit. Null for an unused tag. */
                max: number | null;
                /** @description Where actual less expected lies when healthy. Null unless the tag is watched. */
                band: {
                    /** @description The lower edge, in the tag's unit. */
                    low: number;
                    /** @description The upper edge, in the tag's unit. */
                    high: number;
                } | null;
            }[];
            /** @description Charts that the detector drew of its own training. */
            curves: {
                /** @description The chart's heading. */
                title: string;
                /** @description What the horizontal axis shows. */
                xLabel: string;
                /** @description What the vertical axis shows. */
                yLabel: string;
                /** @description Each point's place on the horizontal axis. */
                x: number[];
                /** @description The value at each `x`. Null where there is none. */
                y: (number | null)[];
            }[];
            /** @description The smallest changes that it catches. Null if they were not measured, as with too few rows. */
            sensitivity: components["schemas"]["Sensitivity"] | null;
        };
        DoubtPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Doubt"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Doubt: {
            /**
             * Format: uuid
             * @description A version that learned from time which is now in doubt.
             */
            versionId: string;
            /** @description That version's number within its model. */
            number: number;
            /** @description Where that version stands, such as `live`. */
            state: components["schemas"]["VersionState"];
            /**
             * Format: date-time
             * @description The start of the time in doubt.
             */
            from: string;
            /**
             * Format: date-time
             * @description The end of the time in doubt.
             */
            to: string;
            /** @description What put it in doubt, such as a confirmed fault. */
            reason: string;
            /** @description Its training ranges reach into this time. */
            trainedOn: boolean;
            /** @description How many rows from this time its memory holds. */
            memoryRows: number;
        };
        Job: {
            /**
             * Format: uuid
             * @description Names this job in `jobs/{id}`.
             */
            id: string;
            /** @description The sort of work, such as `backtest`. */
            kind: string;
            /** @description What it does, in words to show in a list. */
            title: string;
            /**
             * Format: uuid
             * @description The asset that it works on. Null for work on the whole plant.
             */
            assetId: string | null;
            /** @description The record that it works on, such as a model or an import. Null if there is none. */
            subjectId: string | null;
            /**
             * @description How far the job has got. Only `queued` and `running` change without a retry.
             * @enum {string}
             */
            status: "queued" | "running" | "succeeded" | "failed" | "cancelled";
            /** @description The share of the work that is done, from 0 to 1. */
            progress: number;
            /** @description Names what it made, such as {versionId}. Null until it has a result. */
            result: {
                [key: string]: unknown;
            } | null;
            /** @description Why it failed. Null if it has not. */
            error: string | null;
            /** @description Who asked for it, or last retried it. */
            createdBy: string;
            /**
             * Format: date-time
             * @description When it was asked for.
             */
            createdAt: string;
            /**
             * Format: date-time
             * @description When a worker took it up. Null if none has.
             */
            startedAt: string | null;
            /**
             * Format: date-time
             * @description When it succeeded, failed or was cancelled. Null until then.
             */
            finishedAt: string | null;
        };
        Comparison: {
            /**
             * Format: uuid
             * @description The version that is judged.
             */
            candidateId: string;
            /**
             * Format: uuid
             * @description The version that it is judged against. Null if there is none to compare with.
             */
            baselineId: string | null;
            /** @description Each setting or training fact in which the two differ. */
            differences: {
                /** @description Its dotted path, such as `settings.alpha`. `limit` is the alarm threshold. */
                field: string;
                /** @description The baseline's value. Null if it has none. */
                baseline: unknown;
                /** @description The candidate's value. Null if it has none. */
                candidate: unknown;
            }[];
            /** @description The model's reviewed incidents, newest first: up to 50 faults and 50 that were none. */
            incidents: components["schemas"]["ReplayedIncident"][];
            /** @description The smallest step that each version catches, by tag. Empty unless both were measured. */
            sensitivity: components["schemas"]["SensitivityChange"][];
            /** @description Warnings to read before approving the candidate. */
            flags: components["schemas"]["Flag"][];
        };
        ReplayedIncident: {
            /**
             * Format: uuid
             * @description The reviewed incident whose time was scored again.
             */
            incidentId: string;
            /** @description Its failure mode or title, with its number. */
            title: string;
            /** @description True for a confirmed fault; false for a false alarm or a new normal. */
            isFault: boolean;
            /**
             * Format: date-time
             * @description The start of the time that the verdict covers.
             */
            from: string;
            /**
             * Format: date-time
             * @description The end of that time.
             */
            to: string;
            /** @description Whether and when the candidate alarms in it. */
            candidate: components["schemas"]["Replay"];
            /** @description Whether and when the baseline alarms in it. Null if there is no baseline. */
            baseline: components["schemas"]["Replay"] | null;
        };
        /** @description How a version fares on a reviewed incident's rows. */
        Replay: {
            /** @description False if the incident's samples are not stored, so that nothing can be said. */
            hasData: boolean;
            /**
             * Format: date-time
             * @description When the version first alarms in that time. Null if it does not, or there is no data.
             */
            firstAlarmAt: string | null;
        };
        SensitivityChange: {
            /** @description The name of the tag that steps were added to. */
            tag: string;
            /** @description The unit of the two steps. Empty if the tag has none. */
            unit: string;
            /** @description The smallest step that the baseline catches, in the tag's unit. Null if it caught none. */
            baseline: number | null;
            /** @description The smallest step that the candidate catches, in the tag's unit. Null if it caught none. */
            candidate: number | null;
            /** @description The candidate needs a step at least three times as large, or catches none where the baseline does. */
            isWorse: boolean;
        };
        Flag: {
            /**
             * @description The version misses a confirmed fault, needs a clearly larger change to alarm, or learned from time that is now in doubt.
             * @enum {string}
             */
            kind: "misses-fault" | "less-sensitive" | "holds-doubtful-rows";
            /** @description The warning, in words to show to an approver. */
            message: string;
        };
        BlindSpellPage: {
            /** @description The records on this page. */
            items: components["schemas"]["BlindSpell"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        BlindSpell: {
            /**
             * Format: uuid
             * @description Names this spell in `blind-spells/{id}`.
             */
            id: string;
            /**
             * Format: uuid
             * @description The machine that is not fully watched.
             */
            assetId: string;
            /** @description That machine's name after its parent's, such as "Unit 1 / Boiler". */
            assetName: string;
            /**
             * Format: uuid
             * @description The live model that cannot see.
             */
            modelId: string;
            /** @description What that model is called. */
            modelName: string;
            /** @description The cause, as a code. `title` and `explanation` put it in words. */
            reason: components["schemas"]["BlindReason"];
            /** @description The model still judges the machine by its other tags. */
            partial: boolean;
            /** @description The cause in a few words, for a list. */
            title: string;
            /** @description What was seen, and what it means for the watch on the machine. */
            explanation: string;
            /** @description What to do about it. */
            remedy: string;
            /** @description The names of the tags at fault, where the reason has any. */
            tags: string[];
            /**
             * Format: date-time
             * @description When the trouble began.
             */
            since: string;
            /**
             * Format: date-time
             * @description When it had lasted long enough to be told.
             */
            createdAt: string;
            /**
             * Format: date-time
             * @description When it ended. Null while it lasts.
             */
            endedAt: string | null;
            /** @description Who said that they have seen it. Null if nobody has. */
            acknowledgedBy: string | null;
        };
        /** @enum {string} */
        BlindReason: "no-samples" | "clock-ahead" | "clock-behind" | "samples-late" | "bad-values" | "tags-out" | "running-in-doubt" | "settling" | "unfamiliar" | "running-tag-dead" | "sensor-dead" | "scoring-failed" | "scoring-behind";
        ConnectorPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Connector"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Connector: {
            /**
             * Format: uuid
             * @description Names this connector in `connectors/{id}`.
             */
            id: string;
            /** @description What it is called in lists. */
            name: string;
            /**
             * @description The protocol or sort of server that it reads from.
             * @enum {string}
             */
            kind: "opcua" | "mqtt" | "sparkplug" | "pi-web-api" | "sql";
            /**
             * Format: uuid
             * @description Where its new tags go. It may write only to tags here or below; null is the whole plant.
             */
            assetId: string | null;
            /** @description False if it is switched off, and follows nothing. */
            enabled: boolean;
            /** @description The address of the server that it reads from. */
            url: string;
            /** @description The name with which it signs in to that server. Empty for none. */
            username: string;
            /** @description A password is stored for it. The password itself is never returned. */
            hasPassword: boolean;
            /** @description What it follows, and how. Each option names the kinds that it is for. */
            options: components["schemas"]["ConnectorOptions"];
            /** @description How it is doing now. */
            status: components["schemas"]["ConnectorStatus"];
            /** @description Rises with each change. Send it with a change, so as not to overwrite another's. */
            revision: number;
            /**
             * Format: date-time
             * @description When it was added.
             */
            createdAt: string;
        };
        ConnectorOptions: {
            /** @description What to follow: OPC UA nodes, PI paths, or the tags or columns of a table. */
            nodes: {
                /** @description What the source calls it: an OPC UA node id, a PI path, or a table's tag or column. */
                nodeId: string;
                /** @description The name of the tag to store its values under. */
                tag: string;
            }[];
            /** @description OPC UA: how often the server looks for a change, in milliseconds. */
            samplingMs: number;
            /**
             * @description OPC UA: whether messages are signed, and whether they are also encrypted.
             * @enum {string}
             */
            security: "sign-and-encrypt" | "sign" | "none";
            /** @description OPC UA: the one server certificate that is trusted. */
            serverFingerprint: string;
            /** @description MQTT and Sparkplug: topic filters. Sparkplug takes all by default. */
            topics: string[];
            /** @description MQTT and Sparkplug: put before each tag's name. */
            tagPrefix: string;
            /** @description MQTT, Sparkplug, PI and SQL: the PEM authority for the server's certificate. */
            caCertificate: string;
            /**
             * @description MQTT: what a number given as a quality means. 0 is bad in opc-da, where 192 is good, and good in opc-ua.
             * @enum {string}
             */
            qualityScheme: "guess" | "opc-da" | "opc-ua" | "none";
            /** @description Sparkplug: ask a node for its birth message when that was missed. */
            requestRebirth: boolean;
            /** @description OPC UA and Sparkplug send only changes. While connected, a steady value is stored again every so many milliseconds; 0 is never. */
            repeatMs: number;
            /** @description PI and SQL: the pause between two looks for new values, in milliseconds. */
            pollMs: number;
            /** @description How many milliseconds of history each look reads again, for values that came late. */
            overlapMs: number;
            /** @description The most that following, and a backfill, each ask of a historian. */
            requestsPerSecond: number;
            /**
             * @description PI: how to sign in. For Bearer, the user name and password are a client's id and secret.
             * @enum {string}
             */
            authentication: "basic" | "bearer" | "kerberos";
            /** @description SQL: encrypt, and check the server's certificate. */
            tls: boolean;
            /**
             * @description SQL: a row for each sample, a column for each tag, or Ignition's tables.
             * @enum {string}
             */
            layout: "long" | "wide" | "ignition";
            /** @description SQL: a table or view, perhaps after its schema and a dot. */
            table: string;
            /** @description SQL: the column that holds each row's time, as a date and time or as Unix time. */
            timeColumn: string;
            /** @description SQL, long layout: the column that holds each row's tag name. */
            tagColumn: string;
            /** @description SQL, long layout: the column that holds each row's value. */
            valueColumn: string;
            /** @description SQL, long layout: the column that holds each row's quality. Empty if there is none. */
            qualityColumn: string;
            /** @description SQL, long layout: the qualities that mean good. A row with no quality is good too. */
            goodQualities: string[];
            /** @description SQL: the zone of times that have none. */
            timezone: string | "";
            /**
             * @description SQL: whether new tags step or ramp between samples, if the table is compressed. Null if it is not.
             * @enum {string|null}
             */
            interpolation: "step" | "ramp" | null;
            /** @description SQL: the longest silence of new tags, in milliseconds. Null follows each tag's own pace. */
            staleAfterMs: number | null;
        };
        ConnectorStatus: {
            /**
             * @description How its connection stands. `off` is disabled, and `waiting` means that no worker runs it yet.
             * @enum {string}
             */
            state: "off" | "waiting" | "connecting" | "connected" | "retrying";
            /** @description Why it is not connected, or cannot store. Null if all is well. */
            error: string | null;
            /** @description The SHA-256 fingerprint of a server certificate that is not trusted, to check and copy to `serverFingerprint`. Otherwise null. */
            offeredFingerprint: string | null;
            /** @description How many samples it has stored since a worker last started it. */
            stored: number;
            /** @description How many samples have arrived and wait to be stored. */
            buffered: number;
            /** @description Samples lost to a full buffer, and one for each overflow of an OPC UA server's queue. */
            dropped: number;
            /** @description How many messages and samples could not be used. */
            refused: number;
            /** @description Why the last of those could not be used. Null if there was none. */
            lastRefusal: string | null;
            /** @description The last value of up to 200 tags, the last to arrive first. */
            latest: {
                /** @description The name of the tag that the value is for. */
                tag: string;
                /**
                 * Format: date-time
                 * @description When the value was measured.
                 */
                time: string;
                /** @description The reading, in the tag's unit. Null for a bad sample. */
                value: number | null;
                /** @description "good", or why the sample is bad. */
                quality: string;
            }[];
        };
        BrowsedNodes: {
            /** @description What the server holds under that node, or what matches the search. */
            nodes: {
                /** @description Use it to browse below this node, or in `options.nodes` to follow it. */
                nodeId: string;
                /** @description What the server calls it, for people. */
                name: string;
                /** @description It has values, and can be followed. Otherwise it is a folder or the like. */
                isVariable: boolean;
                /** @description A variable's value now, or why it has none. Null where no value was read. */
                reading: string | null;
                /** @description A suggested name for its tag. */
                tag?: string;
                /** @description The unit that the server states for it, if any. */
                unit?: string;
                /** @description The server's own words on it, if any. */
                description?: string;
                /** @description It can be imported as assets. */
                isTree?: boolean;
            }[];
            /** @description There were more than can be listed. Search to narrow them. */
            truncated: boolean;
        };
        ClientCertificate: {
            /** @description Prodrome's certificate in PEM form, for the OPC UA server to trust. */
            pem: string;
            /** @description Its SHA-256 fingerprint, to compare with what that server shows. */
            fingerprint: string;
        };
        WriteResult: {
            /** @description How many samples the request held. */
            received: number;
            /** @description How many of them were new, or differed from those stored. */
            changed: number;
            /** @description The names of the tags that did not exist, and were made. */
            createdTags: string[];
            /** @description A remark on each name that is a former name or another spelling of a tag. */
            notices?: string[];
        };
        SamplePage: {
            /** @description The records on this page. */
            items: components["schemas"]["Sample"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Sample: {
            /** @description The tag's name, as it was asked for. */
            tag: string;
            /**
             * Format: date-time
             * @description When it was measured.
             */
            time: string;
            /** @description The reading, in the tag's unit. Null for a bad sample. */
            value: number | null;
            /** @description "good", or why the sample is bad. */
            quality: string;
        };
        SampleChart: {
            /** @description The name that the tag has now. */
            tag: string;
            /** @description The unit of `min`, `mean` and `max`. Empty if the tag has none. */
            unit: string;
            /** @description The length of each bucket, in milliseconds. */
            bucketMs: number;
            /** @description How to draw a compressed tag. Null for any other. */
            compression: {
                /**
                 * @description Whether the line steps or ramps between samples.
                 * @enum {string}
                 */
                interpolation: "step" | "ramp";
                /** @description The longest step between buckets that is no gap, in milliseconds. */
                silenceMs: number;
            } | null;
            /** @description Milliseconds since 1970: the first time in each bucket that holds data. */
            times: number[];
            /** @description For each of `times`, the lowest good value. Null if the bucket has none. */
            min: (number | null)[];
            /** @description For each of `times`, the mean of the good values. Null if the bucket has none. */
            mean: (number | null)[];
            /** @description For each of `times`, the highest good value. Null if the bucket has none. */
            max: (number | null)[];
        };
        /**
         * @description `outside-range` asks for the model to be taught. A `change` is harmless, and calls nobody.
         * @enum {string}
         */
        IncidentKind: "fault" | "outside-range" | "change";
        /** @enum {string} */
        IncidentState: "new" | "acknowledged" | "investigating" | "closed";
        /** @enum {string} */
        Verdict: "confirmed-fault" | "new-normal" | "sensor-fault" | "false-alarm" | "no-action";
        IncidentPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Incident"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Incident: {
            /**
             * Format: uuid
             * @description Names this incident in `incidents/{id}`, and as an `incidentId`.
             */
            id: string;
            /** @description The short number by which people refer to it, unique in the plant. */
            number: number;
            /** @description A `fault` calls a person. `outside-range` asks for the model to be taught. A `change` is harmless, and calls nobody. */
            kind: components["schemas"]["IncidentKind"];
            /** @description What is wrong now. */
            title: string;
            /** @description What happened, in a sentence. Its times are in the site's zone. */
            summary: string;
            /**
             * Format: uuid
             * @description The machine that has the problem.
             */
            assetId: string;
            /** @description That machine's name after its parent's, such as "Unit 1 / Boiler". */
            assetName: string;
            /** @description How much a failure of its machine would cost. */
            criticality: components["schemas"]["Criticality"];
            /**
             * Format: uuid
             * @description The model that raised it.
             */
            modelId: string;
            /** @description What that model is called. */
            modelName: string;
            /**
             * Format: uuid
             * @description The version that raised it.
             */
            versionId: string;
            /** @description The number, within the model, of the version that raised it. */
            versionNumber: number;
            /**
             * Format: uuid
             * @description Shared by the incidents of models that alarmed together on one machine.
             */
            groupId: string;
            /** @description How many incidents share its `groupId`, itself included. */
            groupSize: number;
            /** @description The plant event, where other machines of its unit went into alarm with it. Otherwise null. */
            event: components["schemas"]["PlantEvent"] | null;
            /**
             * Format: date-time
             * @description When Prodrome recorded it. With late data, that is well after `startedAt`.
             */
            createdAt: string;
            /**
             * Format: date-time
             * @description The time in the data at which its first alarm began.
             */
            startedAt: string;
            /**
             * Format: date-time
             * @description When its last alarm ended. Null while the alarm holds.
             */
            endedAt: string | null;
            /**
             * Format: date-time
             * @description The time of its latest row in alarm.
             */
            lastAlarmAt: string;
            /** @description How many times the alarm came on. */
            episodeCount: number;
            /**
             * @description The highest level that it has reached. `alarm` is the graver.
             * @enum {string}
             */
            level: "warning" | "alarm";
            /**
             * @description `sensor` when the other tags agree with each other once the leading one is left out.
             * @enum {string}
             */
            looksLike: "process" | "sensor";
            /** @description Its highest score, judged against the alarm threshold of the time. */
            peakScore: number;
            /** @description The alarm threshold that `peakScore` is measured against. */
            limit: number;
            /** @description The peak score as a multiple of the alarm threshold, and at least 1. */
            severity: number;
            /** @description The tags that moved, the leading one first. */
            contributions: components["schemas"]["Contribution"][];
            /** @description The names of the tags that were missing or stuck at the last row in alarm. */
            tagsOut: string[];
            /** @description The names of the tags that have passed one of their limits. */
            tagsPastLimit: string[];
            /** @description Why an alarm that holds cannot be judged. Null if it can. */
            interruption: components["schemas"]["Interruption"] | null;
            /**
             * Format: date-time
             * @description When that interruption began. Null if there is none.
             */
            interruptedAt: string | null;
            /** @description The latest deviation over the mean: 1 is steady, 2 a straight ramp, 0 not in alarm. */
            growth: number;
            /**
             * Format: date-time
             * @description The earliest time at which a tag in alarm reaches, or reached, one of its limits. Null if none is foreseen.
             */
            limitAt: string | null;
            /**
             * Format: uuid
             * @description The last incident before it with the same leading tag and direction. Null if there is none.
             */
            previousId: string | null;
            /** @description That earlier incident's number. Null if there is none. */
            previousNumber: number | null;
            /** @description Scored again with late or corrected data, its time shows no alarm. */
            retracted: boolean;
            /** @description How far its review has got. The alarm may hold in any state. */
            state: components["schemas"]["IncidentState"];
            /** @description Rises with each thing that a person does to it. */
            revision: number;
            /** @description What you may do with it now. */
            actions: components["schemas"]["IncidentAction"][];
            /**
             * Format: uuid
             * @description The user who is to deal with it. Null if nobody is.
             */
            assigneeId: string | null;
            /** @description That user's name. Null if nobody is assigned. */
            assignee: string | null;
            /** @description Its number in your maintenance system. Empty if it has none. */
            workOrder: string;
            /**
             * Format: date-time
             * @description Until when it is kept out of the inbox. Null if it is not shelved.
             */
            shelvedUntil: string | null;
            /** @description It got worse, or the machine stopped, after it was shelved or closed, and nobody has acted since. */
            worsened: boolean;
            /**
             * Format: date-time
             * @description When someone first acted on it. Null if nobody has.
             */
            acknowledgedAt: string | null;
            /**
             * Format: date-time
             * @description When it was closed. Null while it is open.
             */
            closedAt: string | null;
            /** @description Who closed it. Null while it is open. */
            closedBy: string | null;
            /** @description What the review found it to be. Null if it has no verdict. */
            verdict: components["schemas"]["Verdict"] | null;
            /** @description What failed, as the verdict says. May be empty. */
            failureMode: string;
            /** @description What was found and done, as the verdict says. May be empty. */
            actionTaken: string;
            /** @description The names of the sensors that a verdict of sensor fault blames. */
            faultyTags: string[];
            /**
             * Format: date-time
             * @description When the reviewer says that it began. Null follows the first alarm.
             */
            verdictFrom: string | null;
            /**
             * Format: date-time
             * @description When the reviewer says that it ended. Null follows the last alarm.
             */
            verdictTo: string | null;
            /** @description What the verdict did, in words. May be empty. */
            effect: string;
            /**
             * Format: uuid
             * @description The job in which a new normal is proposed. Null if the verdict started none.
             */
            effectJobId: string | null;
            /** @description The time that a confirmed fault keeps out of training. Null under any other verdict. */
            barred: components["schemas"]["TimeRange"] | null;
        };
        PlantEvent: {
            /**
             * Format: uuid
             * @description The id of the event's first incident. Use it as `eventId`.
             */
            id: string;
            /** @description What the unit is called. Null if you may not see it. */
            unitName: string | null;
            /** @description How many machines went into alarm together. */
            machines: number;
            /**
             * Format: date-time
             * @description When the first of them did.
             */
            startedAt: string;
        };
        Contribution: {
            /** @description The name of a tag that moved. */
            tag: string;
            /** @description The tag's description, or else its name. */
            label: string;
            /** @description The unit of its values here. Empty if the tag has none. */
            unit: string;
            /**
             * @description Whether it read above or below its expected value.
             * @enum {string}
             */
            direction: "high" | "low";
            /** @description Its part in the incident, from 0 to 1. */
            share: number;
            /** @description Mean of actual less expected, in the tag's unit. */
            deviation: number;
            /** @description What it read at the last row in alarm at which it was read. Null if that is not known. */
            actual: number | null;
            /** @description What a healthy machine would have read then. Null if that is not known. */
            expected: number | null;
            /**
             * Format: date-time
             * @description When it first left its healthy band. Null if it has not.
             */
            since: string | null;
            /** @description When it will reach one of its limits, counted from the incident's `lastAlarmAt`. Null without a limit or a clear trend. */
            timeToLimit: {
                /** @description The tag's limit that it is heading for, in its unit. */
                limit: number;
                /** @description The soonest that it may get there, in milliseconds. */
                earliestMs: number;
                /** @description The latest that it should get there, in milliseconds. */
                latestMs: number;
            } | null;
        };
        /** @enum {string} */
        Interruption: "stopped" | "sensor-lost" | "no-data" | "outside-range";
        /** @enum {string} */
        IncidentAction: "acknowledge" | "investigate" | "shelve" | "unshelve" | "close" | "change-verdict" | "reopen";
        IncidentCounts: {
            /** @description How many incidents pass the filters. */
            all: number;
            /** @description How many of them are neither closed nor shelved, or are worse since they were. */
            inbox: number;
            /** @description How many are new, or worse since they were put aside. */
            unseen: number;
            /** @description How many are open, and assigned to you. */
            mine: number;
            /** @description How many are shelved now. */
            shelved: number;
            /** @description How many have been closed. */
            closed: number;
            /** @description How many blind spells still last. Only the asset and the model filter them. */
            blind: number;
            /** @description How many of those nobody has acknowledged. */
            blindUnseen: number;
        };
        Evidence: {
            /** @description The milliseconds for which one row stands. Of each step, the row with the highest score is kept. */
            stepMs: number;
            /** @description The time between the model's rows, in milliseconds. */
            intervalMs: number;
            /** @description The time of each kept row, in milliseconds since 1970. */
            times: number[];
            /** @description For each of `times`, the score; higher is worse. Null where the row was not scored. */
            score: (number | null)[];
            /** @description For each of `times`, the alarm threshold. Null where there was none. */
            limit: (number | null)[];
            /** @description For each of `times`, whether the alarm rule held. */
            alarm: boolean[];
            /** @description For each of `times`, whether the row could be judged, as a score's `status` says. */
            status: ("ok" | "degraded" | "outside-range" | "stopped" | "settling" | "no-data")[];
            /** @description The contributing tags in their order, then others, then the context. */
            tags: components["schemas"]["EvidenceTag"][];
            /** @description How many more tags the model has than are given here. */
            tagsLeftOut: number;
        };
        EvidenceTag: {
            /** @description The name of the tag that these values are of. */
            tag: string;
            /** @description The tag's description, or else its name. */
            label: string;
            /** @description The unit of its values here. Empty if the tag has none. */
            unit: string;
            /** @description It describes the conditions, such as load, and is not itself watched. */
            context: boolean;
            /** @description Add it to `expected` for the healthy band. Null unless the tag is watched. */
            band: {
                /** @description The lower edge, as an offset in the tag's unit. */
                low: number;
                /** @description The upper edge, as an offset in the tag's unit. */
                high: number;
            } | null;
            /** @description The tag's limits, as the version knows them. */
            limits: {
                /** @description The low one, in the tag's unit. Null if it has none. */
                low: number | null;
                /** @description The high one, in the tag's unit. Null if it has none. */
                high: number | null;
            };
            /** @description When it left its healthy band, in milliseconds since 1970. Null if it did not. */
            leftBandAt: number | null;
            /** @description For each of `times`, what it read. Null where it had no good value. */
            actual: (number | null)[];
            /** @description For each of `times`, what a healthy machine would have read. Null where there is no estimate. */
            expected: (number | null)[];
            /** @description For each of `times`, actual less expected, where the edges of the healthy band are -1 and 1. Null where it was not judged. */
            bands: (number | null)[];
        };
        SimilarIncidentPage: {
            /** @description The records on this page. */
            items: components["schemas"]["SimilarIncident"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        SimilarIncident: {
            /** @description An incident with a like pattern of tags and directions. */
            incident: components["schemas"]["Incident"];
            /** @description How alike the two patterns are, from 0 to 1. */
            similarity: number;
            /** @description True if it was on this machine, false if on a sister. */
            sameMachine: boolean;
        };
        AssigneePage: {
            /** @description The records on this page. */
            items: components["schemas"]["Assignee"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Assignee: {
            /**
             * Format: uuid
             * @description Send it as `assigneeId` to assign an incident to this user.
             */
            id: string;
            /** @description The name under which the user signs in. */
            username: string;
        };
        VerdictInput: {
            /** @description What it turned out to be. A confirmed fault is kept out of training, and a new normal is taught to the model. */
            verdict: components["schemas"]["Verdict"];
            /** @description What failed. A confirmed fault needs it. */
            failureMode?: string;
            /** @description What was found and done. Similar incidents show it. */
            actionTaken?: string;
            /** @description With a sensor fault: the names of the faulty sensors. By default the leading tag. */
            tags?: string[];
            /** @description With a sensor fault: mutes the faulty sensors too. */
            mute?: {
                /** @description Why models should go on without the tag, such as "Loose thermocouple". */
                reason?: string;
                /**
                 * Format: date-time
                 * @description The first time that is read again. Null, the default, lasts until someone ends the mute.
                 */
                until?: string | null;
            };
            /**
             * Format: date-time
             * @description When it began. By default the first alarm.
             */
            from?: string;
            /**
             * Format: date-time
             * @description When it ended: for a fault, when the machine failed or was stopped. By default it follows the alarm.
             */
            to?: string;
            /** @description The revision that you saw. If someone has changed the same thing since, the answer is 409. */
            revision?: number;
        };
        BulkResult: {
            /** @description The ids of the incidents for which it was done. */
            done: string[];
            /** @description The incidents for which it was not. Nothing was changed for these. */
            refused: {
                /**
                 * Format: uuid
                 * @description The incident's id, as it was given.
                 */
                id: string;
                /** @description The HTTP status of the refusal. */
                status: number;
                /** @description Why it was refused, in words. */
                detail: string;
            }[];
        };
        IncidentActivityPage: {
            /** @description The records on this page. */
            items: components["schemas"]["IncidentActivity"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        IncidentActivity: {
            /** @description Identifies this line of history. Later lines have higher ones. */
            id: number;
            /**
             * @description What scoring found, or what a person did.
             * @enum {string}
             */
            kind: "opened" | "escalated" | "worsened" | "recurred" | "interrupted" | "returned-to-normal" | "retracted" | "restored" | "acknowledge" | "investigate" | "shelve" | "unshelve" | "close" | "change-verdict" | "reopen" | "assign" | "work-order" | "comment" | "picture" | "remove-picture";
            /** @description The person's own words. Empty if there were none. */
            text: string;
            /** @description The facts that go with this kind of line. Those that do not apply are absent. */
            details: {
                /** @description The new assignee or work order, a failure mode, or a picture's name. */
                value?: string;
                /** @description The verdict that was given. */
                verdict?: components["schemas"]["Verdict"];
                /** @description What giving or undoing the verdict did, in words. */
                effect?: string;
                /**
                 * Format: date-time
                 * @description The time until which it was shelved.
                 */
                until?: string;
                /** @description Why the alarm could no longer be judged. */
                cause?: components["schemas"]["Interruption"];
                /** @description The time in the data at which that interruption began, in ISO 8601. */
                at?: string;
                /**
                 * Format: uuid
                 * @description Names the picture in `incidents/{id}/pictures/{pictureId}`.
                 */
                pictureId?: string;
            };
            /** @description Who did it: a person, or the system. */
            createdBy: string;
            /**
             * Format: date-time
             * @description When the line was recorded.
             */
            createdAt: string;
        };
        MutePage: {
            /** @description The records on this page. */
            items: components["schemas"]["Mute"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Mute: {
            /**
             * Format: uuid
             * @description Names this mute in `mutes/{id}/end`.
             */
            id: string;
            /** @description The tag that models read as missing. */
            tagId: number;
            /** @description That tag's name. */
            tag: string;
            /**
             * Format: uuid
             * @description The asset that the tag is on. Null if it is on none.
             */
            assetId: string | null;
            /**
             * Format: date-time
             * @description The first time in the data at which the tag is not read.
             */
            from: string;
            /**
             * Format: date-time
             * @description The first time that is read again. Null until the repair.
             */
            until: string | null;
            /** @description Why it is muted. */
            reason: string;
            /** @description It has neither expired nor been ended. */
            active: boolean;
            /** @description Who ended it. Null unless a person did. */
            endedBy: string | null;
            /** @description Who muted the tag. */
            createdBy: string;
            /**
             * Format: date-time
             * @description When they did so.
             */
            createdAt: string;
        };
        ScorePage: {
            /** @description The records on this page. */
            items: components["schemas"]["Score"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Score: {
            /**
             * Format: uuid
             * @description The version that scored the row.
             */
            versionId: string;
            /**
             * Format: date-time
             * @description The time in the data that the row is for.
             */
            time: string;
            /** @description How far the row is from healthy, after smoothing; higher is worse. Null if it was not scored. */
            score: number | null;
            /** @description The alarm threshold for this row. It is raised while tags are out, or the context is past its trained range. Null if there is none. */
            limit: number | null;
            /** @description The alarm rule holds at this row. */
            alarm: boolean;
            /** @description `degraded` was scored without some tag, and `outside-range` in conditions that training did not see. `stopped`, `settling` and `no-data` were not scored. */
            status: components["schemas"]["RowStatus"];
            /** @description The score is over the alarm threshold. That alone need not be an alarm. */
            exceeds: boolean;
            /** @description The name of the tag that contributes most. Null if none does. */
            topTag: string | null;
            /** @description What each tag read, in its unit and in the order of the version's `source.tags`. Null where it had no good value. Rounded once its sample is gone. */
            actual: (number | null)[];
            /** @description What each tag would read on a healthy machine, in the same order. Its distance from `actual` is rounded by up to 1%. Null where there is no estimate. */
            expected: (number | null)[];
            /** @description Each tag's part in the score, in the same order: positive if it reads high, 0 for context tags and tags that are out. Rounded by up to 2% of the largest. Null where there is none. */
            contributions: (number | null)[];
            /** @description Each tag's condition, in the same order. `missing` covers bad and stale samples; `changed` is a tag that was constant in training. */
            tagStatus: components["schemas"]["TagStatus"][];
        };
        /** @enum {string} */
        RowStatus: "ok" | "degraded" | "outside-range" | "stopped" | "settling" | "no-data";
        /** @enum {string} */
        TagStatus: "ok" | "missing" | "stuck" | "outside-range" | "changed";
        ScoreChart: {
            /** @description The length of each bucket, in milliseconds. */
            bucketMs: number;
            /** @description The time between the version's rows, in milliseconds. */
            intervalMs: number;
            /** @description Milliseconds since 1970: the first time in each bucket that holds data. */
            times: number[];
            /** @description For each of `times`, the highest score. Null if no row was scored. */
            score: (number | null)[];
            /** @description For each of `times`, the highest alarm threshold. Null if there was none. */
            limit: (number | null)[];
            /** @description For each of `times`, whether any row was in alarm. */
            alarm: boolean[];
            /** @description For each of `times`, the best status of its rows, with `ok` the best. */
            status: components["schemas"]["RowStatus"][];
            /** @description Each tag that was asked for, against its expected value. */
            tags: {
                /** @description The name by which the version knows the tag. */
                tag: string;
                /** @description The unit of its values here. Empty if the tag has none. */
                unit: string;
                /** @description Add it to `expected` for the healthy band. Null unless the tag is watched. */
                band: {
                    /** @description The lower edge, as an offset in the tag's unit. */
                    low: number;
                    /** @description The upper edge, as an offset in the tag's unit. */
                    high: number;
                } | null;
                /** @description For each of `times`, its lowest reading. Null if it had none. */
                min: (number | null)[];
                /** @description For each of `times`, its mean reading. Null if it had none. */
                mean: (number | null)[];
                /** @description For each of `times`, its highest reading. Null if it had none. */
                max: (number | null)[];
                /** @description For each of `times`, the mean of what a healthy machine would read. Null where there is no estimate. */
                expected: (number | null)[];
                /** @description For each of `times`, its mean part in the score, positive if it reads high. Null where there is none. */
                contribution: (number | null)[];
                /** @description For each of `times`, `ok` if the tag was in order on every row, and else what was amiss. */
                status: components["schemas"]["TagStatus"][];
            }[];
        };
        WatchPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Watch"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Watch: {
            /**
             * Format: uuid
             * @description The deployment that gave the version its role.
             */
            deploymentId: string;
            /**
             * Format: uuid
             * @description The version that is being scored.
             */
            versionId: string;
            /**
             * Format: uuid
             * @description The model that it belongs to.
             */
            modelId: string;
            /**
             * Format: uuid
             * @description The machine that it watches.
             */
            assetId: string;
            /**
             * @description `live` opens incidents; `shadow` only scores.
             * @enum {string}
             */
            role: "live" | "shadow";
            /**
             * Format: date-time
             * @description Every row up to this time has been scored.
             */
            watermark: string;
            /** @description The newest scored row. Null until there is one. */
            latest: {
                /**
                 * Format: date-time
                 * @description The time in the data that the row is for.
                 */
                time: string;
                /** @description How far the row is from healthy, after smoothing; higher is worse. Null if it was not scored. */
                score: number | null;
                /** @description The alarm threshold for this row. It is raised while tags are out, or the context is past its trained range. Null if there is none. */
                limit: number | null;
                /** @description The alarm rule holds at this row. */
                alarm: boolean;
                /** @description `degraded` was scored without some tag, and `outside-range` in conditions that training did not see. `stopped`, `settling` and `no-data` were not scored. */
                status: components["schemas"]["RowStatus"];
                /** @description The tags that were not in order on that row. */
                tagIssues: {
                    /** @description The name by which the version knows the tag. */
                    tag: string;
                    /** @description What was amiss. `missing` covers bad and stale samples; `changed` is a tag that was constant in training. */
                    status: components["schemas"]["TagStatus"];
                }[];
            } | null;
            /** @description No scored row is newer than 15 minutes, or five intervals if that is longer. */
            silent: boolean;
            /** @description Why scoring last failed; it is tried again every 10 minutes. Null if it did not fail. */
            error: string | null;
            /**
             * Format: date-time
             * @description When, by the server's clock, it last scored. Null if it has not yet.
             */
            scoredAt: string | null;
        };
        TagPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Tag"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Tag: {
            /** @description Names this tag in `tags/{id}`. It stays when the tag is renamed. */
            id: number;
            /** @description The unique name under which its samples are sent and read. */
            name: string;
            /** @description The unit of its values, such as °C. Empty if it has none. */
            unit: string;
            /** @description What it measures, in words. May be empty. */
            description: string;
            /**
             * Format: uuid
             * @description The asset that it is on. Null if it is on none.
             */
            assetId: string | null;
            /** @description What it measures on its asset: the key or description of a template's signal. */
            signal: string;
            /** @description One of the tag's limits, in its unit; null for none. Versions trained from now on take it, unless their model has its own. */
            lowLimit: number | null;
            /** @description One of the tag's limits, in its unit; null for none. Versions trained from now on take it, unless their model has its own. */
            highLimit: number | null;
            /** @description How many milliseconds a value stands for the tag: its longest silence. Null follows the tag's own pace. */
            staleAfterMs: number | null;
            /**
             * @description Whether a compressed tag steps or ramps between its samples. Null for any other.
             * @enum {string|null}
             */
            interpolation: "step" | "ramp" | null;
            /**
             * Format: date-time
             * @description The time of its earliest sample. Null if it has none.
             */
            firstSampleAt: string | null;
            /**
             * Format: date-time
             * @description The time of its latest sample. Null if it has none.
             */
            lastSampleAt: string | null;
            /** @description From its first sample to its last, less any before 1971 or over a day ahead. Null if that leaves none; given only when tags are read. */
            plausibleRange?: {
                /**
                 * Format: date-time
                 * @description The time of the first such sample.
                 */
                from: string;
                /**
                 * Format: date-time
                 * @description The time of the last such sample.
                 */
                to: string;
            } | null;
        };
        MergeResult: {
            /** @description How many samples the tag that stays had no time for, and took. */
            added: number;
            /** @description At how many times both tags had the same sample. */
            unchanged: number;
            /** @description At how many times their samples differed, and `keep` decided. */
            differing: number;
            /** @description What else to know of the merge, in words. */
            notices: string[];
        };
        RangeRemoval: {
            /** @description How many samples were deleted. */
            removed: number;
        };
        FormerNamePage: {
            /** @description The records on this page. */
            items: components["schemas"]["FormerName"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        FormerName: {
            /** @description A name that the tag had, and that still leads to it. */
            name: string;
            /** @description The unit from which samples under this name are converted. Empty if they are not. */
            unit: string;
        };
        TagLabelPage: {
            /** @description The records on this page. */
            items: components["schemas"]["TagLabel"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        TagLabel: {
            /** @description The name that was asked for. */
            name: string;
            /** @description What people call the tag. Empty if nobody has said. */
            description: string;
        };
        ModelPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Model"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Model: {
            /**
             * Format: uuid
             * @description Names this model in `models/{id}`, and as a `modelId`.
             */
            id: string;
            /**
             * Format: uuid
             * @description The machine that it watches.
             */
            assetId: string;
            /** @description What it is called, such as "Bearings". */
            name: string;
            /** @description Free text on what it watches, and why. May be empty. */
            description: string;
            /** @description The names of the tags that it reads, context tags included. */
            tags: string[];
            /** @description The time between rows, in milliseconds. */
            intervalMs: number;
            /** @description The id of its detector, as in `GET detectors`. */
            detector: string;
            /** @description The detector's parameters, as its `paramsSchema` in `GET detectors` says. */
            params: {
                [key: string]: unknown;
            };
            /** @description The running condition, context tags, alarm rule and the like, as `GET detectors/settings` says. */
            settings: {
                [key: string]: unknown;
            };
            /**
             * Format: date-time
             * @description When it was made.
             */
            createdAt: string;
        };
        DeploymentPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Deployment"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Deployment: {
            /**
             * Format: uuid
             * @description Identifies this record, which never changes.
             */
            id: string;
            /**
             * Format: uuid
             * @description The model that the version belongs to.
             */
            modelId: string;
            /**
             * Format: uuid
             * @description The version that was given the role.
             */
            versionId: string;
            /**
             * Format: uuid
             * @description The machine that the model watches.
             */
            assetId: string;
            /**
             * @description `live` scores and opens incidents, `shadow` only scores, and `retired` does neither.
             * @enum {string}
             */
            role: "live" | "shadow" | "retired";
            /**
             * Format: date-time
             * @description The first time in the data that it scores. Null for a retirement.
             */
            scoreFrom: string | null;
            /** @description Why the role was given. May be empty. */
            reason: string;
            /** @description On whose word the role was given. */
            createdBy: string;
            /**
             * Format: date-time
             * @description When the version took this role. It holds until the version's next deployment.
             */
            createdAt: string;
        };
        StandingPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Standing"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Standing: {
            /** @description What the model was called at that time. */
            modelName: string;
            /** @description The record that gave the version the role that it then had. */
            deployment: components["schemas"]["Deployment"];
            /**
             * Format: date-time
             * @description When the version lost this role. Null if it still has it.
             */
            until: string | null;
            /** @description The version, with its role at that time as its `state`. */
            version: components["schemas"]["Version"];
            /** @description Who approved the version, when and why. Null if no approval is on record. */
            approval: components["schemas"]["Transition"] | null;
        };
        Transition: {
            /**
             * @description The step that was taken.
             * @enum {string}
             */
            action: "submit" | "withdraw" | "approve" | "reject" | "shadow" | "promote" | "roll-back" | "retire";
            /** @description The version's state before the step. */
            fromState: components["schemas"]["VersionState"];
            /** @description The version's state after it. */
            toState: components["schemas"]["VersionState"];
            /** @description The ground that was given. May be empty. */
            reason: string;
            /** @description The warnings that stood against the version, if this step approved it. */
            flags: components["schemas"]["Flag"][];
            /** @description Who took the step. */
            createdBy: string;
            /**
             * Format: date-time
             * @description When it was taken.
             */
            createdAt: string;
        };
        RollbackTarget: {
            /**
             * Format: uuid
             * @description The version that a rollback would make live. Null when there is nothing to go back to.
             */
            versionId: string | null;
        };
        VersionReview: {
            /** @description Where the version stands now. */
            state: components["schemas"]["VersionState"];
            /** @description On its asset, only a user who had no hand in it may approve it. */
            needsSecondPerson: boolean;
            /** @description The users who had a hand in it. None of them is a second person. */
            authors: string[];
            /** @description Why it can no longer be approved or deployed: a tag that it reads has changed. Null if none has. */
            brokenPin: string | null;
            /** @description Whether you may approve it, once it is in review. */
            mayApprove: boolean;
            /** @description The steps that you may take with it now. */
            actions: ("submit" | "withdraw" | "approve" | "reject" | "shadow" | "promote" | "roll-back" | "retire")[];
            /** @description Warnings to read before approving. Empty once it has been approved: see the history. */
            flags: components["schemas"]["Flag"][];
            /** @description Each step that it has gone through, oldest first. */
            history: components["schemas"]["Transition"][];
        };
        ApprovalRulePage: {
            /** @description The records on this page. */
            items: components["schemas"]["ApprovalRule"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        ApprovalRule: {
            /**
             * Format: uuid
             * @description The asset on which, and below which, the rule holds.
             */
            assetId: string;
            /** @description Nobody there approves a version that they had a hand in. */
            secondPerson: boolean;
        };
        ModelPolicy: {
            /**
             * Format: uuid
             * @description The model that the policy is for.
             */
            modelId: string;
            /** @description Whether and how the live version's memory learns new rows. */
            memory: {
                /**
                 * Quarantine
                 * @description How long the machine must run on in good health before a row is learned. Longer keeps out slower faults.
                 * @default 86400000
                 */
                quarantineMs: number;
                /**
                 * Most rows in an update
                 * @description One update also changes no more than a quarter of the memory.
                 * @default 500
                 */
                maxRows: number;
                /**
                 * Most change without approval
                 * @description The share of the memory that may differ from the last version that a person approved.
                 * @default 0.5
                 */
                maxDrift: number;
                /**
                 * @description Whether scoring proposes updates, and whether one within the bounds goes live by itself.
                 * @default off
                 * @enum {string}
                 */
                mode: "off" | "review" | "automatic";
                /**
                 * @description Scored time between one look for new rows and the next, in milliseconds.
                 * @default 21600000
                 */
                everyMs: number;
                /**
                 * @description How far back each look reaches, in milliseconds.
                 * @default 604800000
                 */
                windowMs: number;
            };
            /** @description Whether and how often the model is trained anew on recent history. */
            retraining: {
                /**
                 * @description Whether a candidate is trained on a schedule.
                 * @default false
                 */
                enabled: boolean;
                /**
                 * @description The time between two retrainings, in milliseconds.
                 * @default 2592000000
                 */
                everyMs: number;
                /**
                 * @description How much recent history each retraining learns from, in milliseconds.
                 * @default 7776000000
                 */
                windowMs: number;
                /**
                 * @description How many of the newest milliseconds are left out, since a fault in them may not show yet.
                 * @default 86400000
                 */
                holdBackMs: number;
            };
            /**
             * Format: date-time
             * @description How far scoring had got at the last look for new rows. Null if there has been none.
             */
            memoryCheckedTo: string | null;
            /** @description What the last look for new rows found. */
            memoryNotices: string[];
            /**
             * Format: date-time
             * @description When the next scheduled retraining is due. Null if none is scheduled.
             */
            retrainingDueAt: string | null;
            /** @description Why the last scheduled retraining did not start. Null if nothing stopped it. */
            retrainingNotice: string | null;
        };
        DetectorPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Detector"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Detector: {
            /** @description What to give as a model's `detector`. */
            id: string;
            /** @description What it is called in lists. */
            name: string;
            /** @description What the method does, and when to choose it. */
            description: string;
            /** @description The detector's own release, such as 1.0.0. */
            version: string;
            /** @description A model that names no detector gets this one. */
            isDefault: boolean;
            /** @description Whether it takes memory updates. */
            hasMemory: boolean;
            /** @description JSON Schema of its parameters. */
            paramsSchema: {
                [key: string]: unknown;
            };
        };
        SettingsForm: {
            /** @description The JSON Schema of a model's `settings`, with each one's title, meaning and default. */
            schema: {
                [key: string]: unknown;
            };
        };
        PlantSheetOutcome: {
            /** @description How many rows the sheet has below its headings. */
            rows: number;
            /** @description What the sheet adds or changes. Empty if the plant is already as the good rows say. */
            changes: {
                /** @description The row's line in the file, counted from 1. */
                line: number;
                /**
                 * @description What is added or changed.
                 * @enum {string}
                 */
                subject: "asset" | "tag";
                /** @description True if it is added; false if it exists, and is changed. */
                isNew: boolean;
                /** @description An asset's path, or a tag's name. */
                name: string;
                /** @description Each field that is set, in words. */
                details: string[];
            }[];
            /** @description The rows that cannot be used. Nothing is taken from them. */
            badRows: {
                /** @description The row's line in the file, counted from 1. */
                line: number;
                /** @description What is wrong with it. */
                problem: string;
            }[];
            /** @description What was assumed, or not read. */
            notices: string[];
        };
        FailureLogEntryPage: {
            /** @description The records on this page. */
            items: components["schemas"]["FailureLogEntry"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        FailureLogEntry: {
            /**
             * Format: uuid
             * @description The machine. An entry on a unit or site is an outage of all within it.
             */
            assetId: string;
            /**
             * @description Only a failure is something that a model should have warned of.
             * @enum {string}
             */
            kind: "failure" | "repair";
            /**
             * Format: date-time
             * @description When the machine failed, or the work began.
             */
            time: string;
            /**
             * Format: date-time
             * @description From when it was not healthy. Null takes 14 days before a failure, and none before a repair.
             */
            firstSignsAt: string | null;
            /**
             * Format: date-time
             * @description When it was healthy again. Null takes a day after its time.
             */
            backInServiceAt: string | null;
            /** @description What happened. */
            description: string;
            /** @description The time that it keeps out of training. */
            keptOut: components["schemas"]["TimeRange"];
            /**
             * Format: uuid
             * @description Names this entry in other requests.
             */
            id: string;
            /** @description The name of the file that added it. Null if a person did. */
            fileName: string | null;
            /** @description Counts its changes. */
            revision: number;
            /** @description Who added or imported it. */
            createdBy: string;
            /**
             * Format: date-time
             * @description When they did.
             */
            createdAt: string;
        };
        FailureLogOutcome: {
            /** @description How many rows the sheet has below its headings. */
            rows: number;
            /** @description Empty if the log is already as the good rows say. */
            changes: {
                /**
                 * Format: uuid
                 * @description The machine. An entry on a unit or site is an outage of all within it.
                 */
                assetId: string;
                /**
                 * @description Only a failure is something that a model should have warned of.
                 * @enum {string}
                 */
                kind: "failure" | "repair";
                /**
                 * Format: date-time
                 * @description When the machine failed, or the work began.
                 */
                time: string;
                /**
                 * Format: date-time
                 * @description From when it was not healthy. Null takes 14 days before a failure, and none before a repair.
                 */
                firstSignsAt: string | null;
                /**
                 * Format: date-time
                 * @description When it was healthy again. Null takes a day after its time.
                 */
                backInServiceAt: string | null;
                /** @description What happened. */
                description: string;
                /** @description The time that it keeps out of training. */
                keptOut: components["schemas"]["TimeRange"];
                /** @description In the file, from 1. */
                line: number;
                /** @description Otherwise it is in the log, and becomes as given here. */
                isNew: boolean;
            }[];
            /** @description The rows that cannot be used. Nothing is taken from them. */
            badRows: {
                /** @description The row's line in the file, counted from 1. */
                line: number;
                /** @description What is wrong with it. */
                problem: string;
            }[];
            /** @description What was assumed, or not read. */
            notices: string[];
        };
        FaultSignaturePage: {
            /** @description The records on this page. */
            items: components["schemas"]["FaultSignature"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        FaultSignature: {
            /**
             * Format: uuid
             * @description Names this signature in `fault-signatures/{id}`.
             */
            id: string;
            /**
             * Format: uuid
             * @description The part of the plant for which it holds. Null for all.
             */
            assetId: string | null;
            /** @description What the fault is called, such as "Bearing wear". */
            name: string;
            /** @description Words of the equipment types for which it holds. Empty for all. */
            equipmentType: string;
            /** @description What happens in the machine. May be empty. */
            description: string;
            /** @description What to check. May be empty. */
            advice: string;
            /** @description How the fault shows in the tags. */
            symptoms: components["schemas"]["Symptom"][];
            /** @description It ships with Prodrome as what is commonly seen, and rests on no study. */
            generalPractice: boolean;
            /** @description Rises with each change. Send it with a change, so as not to overwrite another's. */
            revision: number;
            /** @description Who added it to the library. */
            createdBy: string;
            /**
             * Format: date-time
             * @description When it was added.
             */
            createdAt: string;
        };
        Symptom: {
            /** @description It stands for each tag whose name or description has words that begin with all of these. */
            signal: string;
            /** @description Other words by which its tags go. */
            aliases: string[];
            /**
             * @description How the signal reads against its expected value when the fault is there.
             * @enum {string}
             */
            direction: "high" | "low" | "steady";
            /** @description The fault is not suggested unless one of its key symptoms is seen. */
            key: boolean;
        };
        CausePage: {
            /** @description The records on this page. */
            items: components["schemas"]["Cause"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Cause: {
            /** @description The fault from the library that may be the cause. */
            signature: components["schemas"]["FaultSignature"];
            /** @description How well the incident matches it, from 0 to 1. It ranks causes, and is no probability. */
            fit: number;
            /** @description The tags that did as the signature says. */
            supporting: components["schemas"]["Clue"][];
            /** @description The tags that did otherwise, or moved though the signature does not name them. */
            against: components["schemas"]["Clue"][];
            /** @description Signals of the signature that this model does not watch. */
            unmeasured: string[];
        };
        Clue: {
            /** @description The tag's description, or else its name. */
            label: string;
            /** @description The name of the tag that gives the clue. */
            tag: string;
            /**
             * @description How the signature says that it should read. Null for a tag that moved, of which the signature says nothing.
             * @enum {string|null}
             */
            expected: "high" | "low" | "steady" | null;
            /**
             * @description How it read in the incident, against its expected value.
             * @enum {string}
             */
            observed: "high" | "low" | "steady";
        };
        Fleet: {
            /** @description Each machine that you may see, worst first. */
            machines: components["schemas"]["Machine"][];
        };
        Machine: {
            /**
             * Format: uuid
             * @description The machine that this state is of.
             */
            assetId: string;
            /** @description The state of its worst live model, or `not-monitored` if it has none. */
            state: components["schemas"]["HealthState"];
            /** @description Its live models, worst first. */
            models: {
                /**
                 * Format: uuid
                 * @description The model that this state is of.
                 */
                modelId: string;
                /**
                 * Format: uuid
                 * @description Its live version.
                 */
                versionId: string;
                /** @description What the model is called. */
                name: string;
                /** @description What it says of the machine now. An incident that is in alarm counts before the newest row. */
                state: components["schemas"]["HealthState"];
                /** @description The incident that is still in alarm, even if closed or shelved. Null if there is none, as with an alarm under maintenance. */
                fault: {
                    /**
                     * Format: uuid
                     * @description Names the incident in `incidents/{id}`.
                     */
                    id: string;
                    /** @description What is wrong now. */
                    title: string;
                    /**
                     * @description The highest level that it has reached.
                     * @enum {string}
                     */
                    level: "warning" | "alarm";
                    /** @description Why its alarm cannot be judged now. Null if it can. */
                    interruption: components["schemas"]["Interruption"] | null;
                    /** @description What its review found. Null if it has no verdict. */
                    verdict: components["schemas"]["Verdict"] | null;
                } | null;
                /** @description The newest score as a multiple of the alarm threshold. Null if the newest row has no score. */
                ratio: number | null;
                /**
                 * Format: date-time
                 * @description The time of the newest scored row. Null if there is none.
                 */
                lastRowAt: string | null;
                /** @description Nothing has been scored for 15 minutes, or for 5 intervals if that is longer. */
                silent: boolean;
                /** @description Its open blind spell. Null if it has none. */
                blind: {
                    /**
                     * Format: uuid
                     * @description Names the spell in `blind-spells/{id}`.
                     */
                    id: string;
                    /** @description Why it cannot see, in a few words. */
                    title: string;
                    /** @description The model still judges the machine by its other tags. */
                    partial: boolean;
                } | null;
                /** @description The names of the tags that are missing or stuck, and not muted. */
                tagsOut: string[];
                /** @description The names of the tags that are muted. */
                tagsMuted: string[];
                /** @description The names of the tags that are outside their trained range. */
                tagsOutsideRange: string[];
                /** @description Why scoring has stopped. Null if it has not. */
                error: string | null;
            }[];
            /** @description Its models that are not trained yet, or whose newest version is on its way to live. */
            drafts: {
                /**
                 * Format: uuid
                 * @description The model that the draft belongs to.
                 */
                modelId: string;
                /** @description What that model is called. */
                modelName: string;
                /**
                 * Format: uuid
                 * @description Its newest version. Null until it is trained.
                 */
                versionId: string | null;
                /** @description Where that version stands in review. Null until it is trained. */
                state: components["schemas"]["VersionState"] | null;
            }[];
            /** @description How many of its incidents are in the inbox. */
            incidentCount: number;
            /** @description The most pressing of those. Null if there is none. */
            incident: {
                /**
                 * Format: uuid
                 * @description Names the incident in `incidents/{id}`.
                 */
                id: string;
                /** @description What is wrong now. */
                title: string;
                /**
                 * Format: date-time
                 * @description When its first alarm began.
                 */
                startedAt: string;
            } | null;
        };
        /** @enum {string} */
        HealthState: "alarm" | "warning" | "no-data" | "outside-trained-range" | "healthy" | "stopped" | "not-monitored";
        ListedModelPage: {
            /** @description The records on this page. */
            items: components["schemas"]["ListedModel"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        ListedModel: {
            /**
             * Format: uuid
             * @description Names this model in `models/{id}`, and as a `modelId`.
             */
            id: string;
            /**
             * Format: uuid
             * @description The machine that it watches.
             */
            assetId: string;
            /** @description What it is called, such as "Bearings". */
            name: string;
            /** @description Free text on what it watches, and why. May be empty. */
            description: string;
            /** @description The names of the tags that it reads, context tags included. */
            tags: string[];
            /** @description The time between rows, in milliseconds. */
            intervalMs: number;
            /** @description The id of its detector, as in `GET detectors`. */
            detector: string;
            /** @description The detector's parameters, as its `paramsSchema` in `GET detectors` says. */
            params: {
                [key: string]: unknown;
            };
            /** @description The running condition, context tags, alarm rule and the like, as `GET detectors/settings` says. */
            settings: {
                [key: string]: unknown;
            };
            /**
             * Format: date-time
             * @description When it was made.
             */
            createdAt: string;
            /** @description Its versions that are being scored, live or in shadow. */
            watches: components["schemas"]["Watch"][];
            /** @description The incident that is still in alarm, even if closed or shelved. Null if there is none, as with an alarm under maintenance. */
            fault: {
                /**
                 * Format: uuid
                 * @description Names the incident in `incidents/{id}`.
                 */
                id: string;
                /** @description What is wrong now. */
                title: string;
                /**
                 * @description The highest level that it has reached.
                 * @enum {string}
                 */
                level: "warning" | "alarm";
                /** @description Why its alarm cannot be judged now. Null if it can. */
                interruption: components["schemas"]["Interruption"] | null;
                /** @description What its review found. Null if it has no verdict. */
                verdict: components["schemas"]["Verdict"] | null;
            } | null;
        };
        FleetTrends: {
            /** @description The recent scores of each live model that was asked for. */
            trends: {
                /**
                 * Format: uuid
                 * @description The model whose live version gave the scores.
                 */
                modelId: string;
                /** @description The milliseconds covered, up to the last scored row: a day, or 1,440 rows if that is shorter, but at least 48 rows. */
                spanMs: number;
                /** @description Each bucket's highest score as a multiple of the alarm threshold, oldest first. Null where nothing was scored. */
                ratios: (number | null)[];
            }[];
        };
        FormulaPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Formula"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Formula: {
            /** @description The calculated tag. It names the formula in `formulas/{id}`, and the tag in `tags/{id}`. */
            tagId: number;
            /** @description The name of the calculated tag. */
            name: string;
            /**
             * Format: uuid
             * @description The asset that the tag is on. Null if it is on none.
             */
            assetId: string | null;
            /** @description How it is worked out from other tags, such as [Mill power] / [Coal flow]. */
            expression: string;
            /** @description The time between its samples, in milliseconds. */
            intervalMs: number;
            /**
             * Format: date-time
             * @description The earliest time that waits to be worked out. Null if it is up to date.
             */
            pendingFrom: string | null;
        };
        ImportDetail: {
            /**
             * Format: uuid
             * @description Names this import in `imports/{id}`.
             */
            id: string;
            /** @description A short name for its files, such as "a.csv and 2 more". */
            fileName: string;
            /** @description The files that were uploaded. */
            files: {
                /** @description The name under which it was uploaded. */
                name: string;
                /** @description Its size as uploaded, in bytes. */
                bytes: number;
            }[];
            /**
             * Format: uuid
             * @description The asset whose tags it fills or makes. Null if none was named.
             */
            assetId: string | null;
            /**
             * Format: uuid
             * @description Its latest job, which shows progress and can be cancelled. Null if it has none.
             */
            jobId: string | null;
            /**
             * @description How far it has got. A `draft` has been read, and waits to be corrected or stored.
             * @enum {string}
             */
            status: "reading" | "draft" | "storing" | "stored" | "failed" | "cancelled" | "undoing" | "undone";
            /** @description Why its latest job failed. Null if it did not. */
            error: string | null;
            /** @description What storing it did. Null until it is stored. */
            outcome: components["schemas"]["ImportOutcome"] | null;
            /**
             * Format: date-time
             * @description Until when it can be undone. Null if it cannot.
             */
            undoUntil: string | null;
            /** @description What undoing it did. Null unless it was undone. */
            undone: components["schemas"]["ImportUndoing"] | null;
            /**
             * Format: date-time
             * @description When the files were uploaded.
             */
            createdAt: string;
            /** @description The corrections that were given to how the files are read. */
            options: components["schemas"]["ReadOptions"];
            /** @description Which tag each name in the files goes to. A name that is not listed goes to the asset's own tag of that name. */
            mapping: components["schemas"]["TagMapping"][];
            /** @description How the files read under the options. Null until they have been read. */
            reading: components["schemas"]["ImportReading"] | null;
            /** @description Where each name goes, and what storing changes. Null until the files have been read. */
            plan: components["schemas"]["ImportPlan"] | null;
            /** @description The tags it would write to that are there already. */
            existingTags: {
                /** @description The name under which the tag is stored. */
                name: string;
                /** @description The unit that it has now. Empty if it has none. */
                unit: string;
                /**
                 * Format: uuid
                 * @description The asset that it is on. Null if it is on none.
                 */
                assetId: string | null;
            }[];
        };
        ImportOutcome: {
            /** @description Samples in the files: the sum of added, replaced, unchanged, repeated and leftOut. */
            read: number;
            /** @description Samples for a tag and time that had none. */
            added: number;
            /** @description Samples that took the place of another value for that tag and time. */
            replaced: number;
            /** @description Samples whose value was stored already. */
            unchanged: number;
            /** @description Samples that gave way to a later one of that tag and time in the files. */
            repeated: number;
            /** @description Samples under names that the mapping leaves out. */
            leftOut: number;
            /** @description Of those not left out, how many have a reason in place of a value. */
            bad: number;
            /** @description Lines that gave no sample. Each file's summary says why. */
            skippedLines: number;
            /** @description How many new tags it made. */
            createdTags: number;
        };
        ImportUndoing: {
            /**
             * Format: date-time
             * @description When it was undone.
             */
            at: string;
            /** @description Who asked for it to be undone. */
            by: string;
            /** @description How many samples that it had added went. */
            removed: number;
            /** @description How many values that it had replaced came back. */
            restored: number;
            /** @description How many tags that it had made were left empty, and went. */
            removedTags: number;
            /** @description The names of tags that were left empty but stay, because a deployed version or a formula reads them. */
            keptTags: string[];
        };
        ReadOptions: {
            /**
             * @description How to read a date such as 01/02/24.
             * @enum {string}
             */
            dateOrder?: "dmy" | "mdy" | "ymd";
            /** @description The zone of times for which the file states none. UTC by default. */
            timezone?: string;
            /** @description Disregard the zone that the file's header or title states. */
            ignoreStatedZone?: boolean;
            /** @description The year or date from which times in figures count. */
            epoch?: string;
            /** @description The character encoding of a text file, such as windows-1252 or gbk. */
            encoding?: string;
            /**
             * @description The character between the columns of a text file.
             * @enum {string}
             */
            delimiter?: "," | ";" | "\t" | "|" | " ";
            /**
             * @description The decimal mark.
             * @enum {string}
             */
            decimal?: "." | ",";
            /** @description A workbook sheet's name or number. The first with readings by default. */
            sheet?: string;
            /** @description The one file or folder to read from a zip archive. */
            member?: string;
            /**
             * @description One column a tag, or one line a sample.
             * @enum {string}
             */
            layout?: "wide" | "long";
            /** @description The line of column names; 0 for none. */
            headerLine?: number;
            /** @description The column of times, counted from 1. */
            timeColumn?: number;
            /** @description In a long table, the column of tags' names. */
            tagColumn?: number;
            /** @description In a long table, the column of values. */
            valueColumn?: number;
            /** @description The column that names each row's machine; 0 for none. */
            machineColumn?: number;
            /** @description The one machine to read, of several. Its tags lose its name. */
            machine?: string;
            /** @description The unit that a tag's values are in, whatever the file says. */
            units?: {
                /** @description The tag's name as the file has it. */
                tag: string;
                /** @description The unit that its values are in, such as °C. */
                unit: string;
            }[];
            /** @description The quality codes that mean good. */
            goodQualities?: string[];
            /** @description Numbers that mean a dead sensor, in one tag or in all. */
            badValues?: {
                /** @description The number that marks a bad sample, such as -9999. */
                value: number;
                /** @description The one tag in which it does, as the file names it. By default, all. */
                tag?: string;
            }[];
            /** @description Tags whose words are states, not faults. */
            stateTags?: string[];
            /** @description Go on however many rows repeat a time with other values. */
            keepLastValue?: boolean;
            /** @description Go on however many rows cannot be read. */
            skipUnreadableRows?: boolean;
        };
        TagMapping: {
            /** @description A tag's name as the files have it. */
            name: string;
            /** @description The tag to store it as, even if that is another machine's. Null leaves it out. */
            tag: string | null;
            /** @description The unit for a tag that has none yet, in place of the file's. */
            unit?: string;
        };
        ImportReading: {
            /** @description What was found in each file. */
            files: {
                /** @description The name under which it was uploaded. */
                name: string;
                /** @description Why it cannot be read. Null if it can. */
                error: string | null;
                /** @description What it holds, and how it was read. Null if it cannot be read. */
                summary: components["schemas"]["FileSummary"] | null;
            }[];
            /** @description Each tag in the files, with its figures summed over them. */
            tags: components["schemas"]["ImportedTag"][];
        };
        FileSummary: {
            /** @description How the file was read. Correct a wrong guess through the import's options. */
            format: {
                /**
                 * @description What sort of file it is: delimited text such as CSV, an Excel workbook, or Parquet.
                 * @enum {string}
                 */
                type: "text" | "xlsx" | "parquet";
                /**
                 * @description The files read from an archive of several.
                 * @default []
                 */
                members: string[];
                /** @description It was compressed with gzip. */
                gzip: boolean;
                /** @description Its character encoding, such as windows-1252. Null unless it is text. */
                encoding: string | null;
                /** @description The character between its columns. Null where there is none, as in a workbook. */
                delimiter: string | null;
                /**
                 * @description The decimal mark of its numbers.
                 * @enum {string}
                 */
                decimal: "." | ",";
                /** @description The name of the sheet that was read. Null unless it is a workbook. */
                sheet: string | null;
                /** @description The names of all a workbook's sheets. */
                sheets: string[];
                /**
                 * @description `wide` has a column for each tag, and `long` a line for each sample.
                 * @enum {string}
                 */
                layout: "wide" | "long";
                /** @description The line of column names, from 1. Null if there is none. */
                headerLine: number | null;
                /** @description What each column was taken for, from left to right. */
                columns: {
                    /** @description The column's heading. */
                    name: string;
                    /**
                     * @description What was read from the column.
                     * @enum {string}
                     */
                    role: "time" | "tag" | "value" | "quality" | "unit" | "description" | "ignored";
                }[];
                /**
                 * @description The order of day, month and year in its dates. Null where none was needed.
                 * @enum {string|null}
                 */
                dateOrder: "dmy" | "mdy" | "ymd" | null;
                /** @description The zone given to times that state none. */
                timezone: string;
            };
            /**
             * @description The machines that a column, or an archive's folders or files, name. The option `machine` picks one.
             * @default []
             */
            machines: string[];
            /** @description How many distinct times it holds. */
            rows: number;
            /** @description How many samples it holds, good and bad, with each repeat counted. */
            samples: number;
            /**
             * Format: date-time
             * @description Its earliest time. Null if it has none.
             */
            first: string | null;
            /**
             * Format: date-time
             * @description Its latest time. Null if it has none.
             */
            last: string | null;
            /** @description The lines below the header that gave no sample, by cause. */
            skipped: {
                /** @description Why these lines gave no sample. */
                reason: string;
                /** @description How many lines were skipped for that reason. */
                count: number;
                /** @description The first of them, counted from 1. */
                firstLine: number;
                /** @description Text from such a line, to find it by. */
                example: string;
            }[];
            /** @description What was assumed, left out or looks wrong. */
            notices: string[];
        };
        ImportedTag: {
            /** @description The column's heading, or the name in a long table's tag column. */
            name: string;
            /** @description The unit that the files state. Null if they state none. */
            unit: string | null;
            /** @description What the files say that it measures. Null if they do not. */
            description: string | null;
            /** @description How many of its samples have a value. */
            good: number;
            /** @description How many have a reason in place of a value. */
            bad: number;
            /** @description Its bad samples, by reason. */
            badReasons: {
                /** @description Why the samples are bad, such as "I/O Timeout". */
                reason: string;
                /** @description How many samples are bad for that reason. */
                count: number;
            }[];
            /** @description Its lowest good value. Null if it has none. */
            min: number | null;
            /** @description Its highest good value. Null if it has none. */
            max: number | null;
            /** @description For a tag whose values are words, the number stored for each. */
            states: {
                /** @description The word in the files, such as "Running". */
                name: string;
                /** @description The number that is stored for it. */
                value: number;
            }[];
            /** @description Values such as -9999, which are kept but look like a dead sensor's. */
            suspectValues: {
                /** @description The number in doubt. List it in the option `badValues` to make its samples bad. */
                value: number;
                /** @description How many samples have it. */
                count: number;
            }[];
            /** @description Its first samples, as they were understood. */
            preview: {
                /**
                 * Format: date-time
                 * @description The sample's time, in UTC.
                 */
                time: string;
                /** @description The number that was read. Null for a bad sample. */
                value: number | null;
                /** @description Why the sample is bad. Null for a good one. */
                reason: string | null;
            }[];
        };
        ImportPlan: {
            /** @description One for each name in the files that has samples and is not left out. */
            destinations: components["schemas"]["ImportDestination"][];
            /** @description How many samples go to other assets' tags. */
            foreign: number;
            /** @description How many stored values it replaces. Null until a preview has counted them. */
            replaced: number | null;
        };
        ImportDestination: {
            /** @description A tag's name as the files have it. */
            name: string;
            /** @description The name of the tag that its samples go to. */
            tag: string;
            /** @description That tag's id. Null for a new tag. */
            tagId: number | null;
            /**
             * Format: uuid
             * @description The asset that the tag is on, or will be. Null for none.
             */
            assetId: string | null;
            /** @description The tag's unit, to which the values are converted. */
            unit: string;
            /** @description The tag is on another asset than the import's. */
            isForeign: boolean;
            /** @description The tag held no samples when the plan was made. Absent in an older plan. */
            isEmpty?: boolean;
            /** @description How many stored values it replaces. Null until a preview has counted them. */
            replaced: number | null;
            /** @description What to know before storing, such as a conversion of units. */
            notices: string[];
            /** @description Why it cannot be stored so. Null if it can. */
            error: string | null;
        };
        ImportPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Import"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Import: {
            /**
             * Format: uuid
             * @description Names this import in `imports/{id}`.
             */
            id: string;
            /** @description A short name for its files, such as "a.csv and 2 more". */
            fileName: string;
            /** @description The files that were uploaded. */
            files: {
                /** @description The name under which it was uploaded. */
                name: string;
                /** @description Its size as uploaded, in bytes. */
                bytes: number;
            }[];
            /**
             * Format: uuid
             * @description The asset whose tags it fills or makes. Null if none was named.
             */
            assetId: string | null;
            /**
             * Format: uuid
             * @description Its latest job, which shows progress and can be cancelled. Null if it has none.
             */
            jobId: string | null;
            /**
             * @description How far it has got. A `draft` has been read, and waits to be corrected or stored.
             * @enum {string}
             */
            status: "reading" | "draft" | "storing" | "stored" | "failed" | "cancelled" | "undoing" | "undone";
            /** @description Why its latest job failed. Null if it did not. */
            error: string | null;
            /** @description What storing it did. Null until it is stored. */
            outcome: components["schemas"]["ImportOutcome"] | null;
            /**
             * Format: date-time
             * @description Until when it can be undone. Null if it cannot.
             */
            undoUntil: string | null;
            /** @description What undoing it did. Null unless it was undone. */
            undone: components["schemas"]["ImportUndoing"] | null;
            /**
             * Format: date-time
             * @description When the files were uploaded.
             */
            createdAt: string;
        };
        JobPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Job"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        MaintenanceWindowPage: {
            /** @description The records on this page. */
            items: components["schemas"]["MaintenanceWindow"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        MaintenanceWindow: {
            /**
             * Format: uuid
             * @description Names this window in `maintenance-windows/{id}`.
             */
            id: string;
            /**
             * Format: uuid
             * @description It covers this asset and all below it.
             */
            assetId: string;
            /**
             * Format: date-time
             * @description When the work begins. No incident opens from then until `to`.
             */
            from: string;
            /**
             * Format: date-time
             * @description When the work ends. This time is included.
             */
            to: string;
            /** @description What the work is. */
            reason: string;
            /** @description Rises with each change. Send it with a change, so as not to overwrite another's. */
            revision: number;
            /** @description Who planned it. */
            createdBy: string;
            /**
             * Format: date-time
             * @description When it was entered.
             */
            createdAt: string;
        };
        MemoryUpdatePage: {
            /** @description The records on this page. */
            items: components["schemas"]["MemoryUpdate"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        MemoryUpdate: {
            /**
             * Format: uuid
             * @description Names this update in `memory-updates/{id}`.
             */
            id: string;
            /**
             * Format: uuid
             * @description The model that would learn the rows.
             */
            modelId: string;
            /**
             * Format: uuid
             * @description The machine that the model watches.
             */
            assetId: string;
            /**
             * Format: uuid
             * @description The version whose memory it would change.
             */
            versionId: string;
            /**
             * Format: uuid
             * @description The incident, closed as a new normal, that asked for it. Null if none did.
             */
            incidentId: string | null;
            /**
             * @description Only `proposed` can be decided. `empty` found nothing to learn; `withdrawn` gave way to a newer proposal, or lost the verdict behind it.
             * @enum {string}
             */
            status: "proposed" | "empty" | "accepted" | "rejected" | "withdrawn";
            /** @description The time that was searched for rows to learn. */
            examined: components["schemas"]["TimeRange"];
            /** @description What it proposes, and what difference that would make. */
            summary: {
                /**
                 * @description Who chose the rows: `guarded` is the check that the machine stayed healthy afterwards, `detector` the detector's own rule, `vouched` a person's verdict of a new normal.
                 * @enum {string}
                 */
                policy: "guarded" | "detector" | "vouched";
                /** @description The tags' names, in the order of each row's `values`. */
                tags: string[];
                /** @description How many rows it would add to the memory. */
                adds: number;
                /** @description How many memory rows would go to make room. */
                drops: number;
                /** @description How the version fares on the examined time as it is. */
                before: components["schemas"]["MemoryEffect"];
                /** @description How it would fare with every proposed row learned. */
                after: components["schemas"]["MemoryEffect"];
                /** @description The share of the memory that no person has approved. */
                drift: {
                    /** @description As the version is, from 0 to 1. */
                    before: number;
                    /** @description With every proposed row learned. */
                    after: number;
                    /** @description The most that the model's policy allows. */
                    bound: number;
                };
                /** @description Why rows were passed over, or why none was found. */
                notices: string[];
            };
            /** @description The positions in `candidates` that were accepted, from 0. Empty until then. */
            acceptedRows: number[];
            /**
             * Format: uuid
             * @description The version that accepting it made. Null unless it was accepted.
             */
            childId: string | null;
            /** @description Who accepted, rejected or withdrew it. Null if nobody has. */
            decidedBy: string | null;
            /**
             * Format: date-time
             * @description When it was accepted, rejected or withdrawn. Null if it has not been.
             */
            decidedAt: string | null;
            /** @description What was given as the ground for that decision. May be empty. */
            reason: string;
            /** @description Who asked for it: a person, or the system under the model's policy. */
            createdBy: string;
            /**
             * Format: date-time
             * @description When it was proposed.
             */
            createdAt: string;
        };
        /** @description Shares of the examined running rows that are not barred. */
        MemoryEffect: {
            /** @description The share, from 0 to 1, that has a memory row in like conditions. */
            coverage: number;
            /** @description The share, from 0 to 1, that scores over the alarm threshold. */
            overLimit: number;
            /** @description The share, from 0 to 1, for which the alarm rule holds. */
            inAlarm: number;
            /** @description The share, from 0 to 1, that is not watched because it lies outside the trained range. */
            outsideRange: number;
        };
        MemoryUpdateDetail: {
            /**
             * Format: uuid
             * @description Names this update in `memory-updates/{id}`.
             */
            id: string;
            /**
             * Format: uuid
             * @description The model that would learn the rows.
             */
            modelId: string;
            /**
             * Format: uuid
             * @description The machine that the model watches.
             */
            assetId: string;
            /**
             * Format: uuid
             * @description The version whose memory it would change.
             */
            versionId: string;
            /**
             * Format: uuid
             * @description The incident, closed as a new normal, that asked for it. Null if none did.
             */
            incidentId: string | null;
            /**
             * @description Only `proposed` can be decided. `empty` found nothing to learn; `withdrawn` gave way to a newer proposal, or lost the verdict behind it.
             * @enum {string}
             */
            status: "proposed" | "empty" | "accepted" | "rejected" | "withdrawn";
            /** @description The time that was searched for rows to learn. */
            examined: components["schemas"]["TimeRange"];
            /** @description What it proposes, and what difference that would make. */
            summary: {
                /**
                 * @description Who chose the rows: `guarded` is the check that the machine stayed healthy afterwards, `detector` the detector's own rule, `vouched` a person's verdict of a new normal.
                 * @enum {string}
                 */
                policy: "guarded" | "detector" | "vouched";
                /** @description The tags' names, in the order of each row's `values`. */
                tags: string[];
                /** @description How many rows it would add to the memory. */
                adds: number;
                /** @description How many memory rows would go to make room. */
                drops: number;
                /** @description How the version fares on the examined time as it is. */
                before: components["schemas"]["MemoryEffect"];
                /** @description How it would fare with every proposed row learned. */
                after: components["schemas"]["MemoryEffect"];
                /** @description The share of the memory that no person has approved. */
                drift: {
                    /** @description As the version is, from 0 to 1. */
                    before: number;
                    /** @description With every proposed row learned. */
                    after: number;
                    /** @description The most that the model's policy allows. */
                    bound: number;
                };
                /** @description Why rows were passed over, or why none was found. */
                notices: string[];
            };
            /** @description The positions in `candidates` that were accepted, from 0. Empty until then. */
            acceptedRows: number[];
            /**
             * Format: uuid
             * @description The version that accepting it made. Null unless it was accepted.
             */
            childId: string | null;
            /** @description Who accepted, rejected or withdrew it. Null if nobody has. */
            decidedBy: string | null;
            /**
             * Format: date-time
             * @description When it was accepted, rejected or withdrawn. Null if it has not been.
             */
            decidedAt: string | null;
            /** @description What was given as the ground for that decision. May be empty. */
            reason: string;
            /** @description Who asked for it: a person, or the system under the model's policy. */
            createdBy: string;
            /**
             * Format: date-time
             * @description When it was proposed.
             */
            createdAt: string;
            /** @description What to ask the engineer. Null if there is nothing to learn. */
            question: string | null;
            /** @description The rows, cut at their long pauses, in time order. At most 12. */
            periods: components["schemas"]["MemoryPeriod"][];
            /** @description The rows proposed for learning, in time order. */
            candidates: {
                /** @description When it was measured, in milliseconds since 1970. */
                time: number;
                /** @description In the order of `tags`, each in its tag's unit. */
                values: number[];
                /** @description Its x and y on the map, whose axes are the two ways in which the memory varies most. */
                point: number[];
                /** @description Why this row is worth learning, in words. */
                reason: string;
                /** @description The data quality index, as sign and logarithm. */
                dqi: {
                    /** @description The sign of the index: -1, 0 or 1. */
                    sign: number;
                    /** @description The base-10 logarithm of its size. */
                    log10: number;
                };
                /** @description The figures by which it was chosen, by name, such as Novelty. Null is one that is not finite. */
                measures: {
                    [key: string]: number | null;
                };
                /** @description The memory row that goes if this one is accepted. Null if there is room for both. */
                replaces: {
                    /** @description When it was measured, in milliseconds since 1970. */
                    time: number;
                    /** @description In the order of `tags`, each in its tag's unit. */
                    values: number[];
                    /** @description Its x and y on the map, whose axes are the two ways in which the memory varies most. */
                    point: number[];
                    /** @description Its position in the memory, from 0. */
                    index: number;
                    /** @description Why the memory can do without it. */
                    reason: string;
                } | null;
                /** @description Why it may no longer be learned, such as an incident since. Null if it may. */
                barredBy: string | null;
            }[];
            /** @description The smallest step caught in each tag, now (baseline) and with every row learned (candidate). Empty if it could not be measured. */
            sensitivity: components["schemas"]["SensitivityChange"][];
            /** @description Warnings to read before accepting. */
            flags: components["schemas"]["Flag"][];
        };
        MemoryPeriod: {
            /**
             * Format: date-time
             * @description The time of its first row.
             */
            from: string;
            /**
             * Format: date-time
             * @description The time of its last row.
             */
            to: string;
            /** @description Its rows, as positions in `candidates`. */
            rows: number[];
            /** @description What was new in it, in words. */
            finding: string;
            /** @description The same as figures, weightiest first. Empty if no one tag stands out. */
            departures: components["schemas"]["MemoryDeparture"][];
        };
        MemoryDeparture: {
            /** @description The name by which the version knows the tag. */
            tag: string;
            /** @description The tag's description, or else its name. */
            label: string;
            /** @description The unit of the four figures. Empty if the tag has none. */
            unit: string;
            /**
             * @description Which way it departed from what the model knows.
             * @enum {string}
             */
            direction: "high" | "low";
            /** @description The lowest of the readings that departed. */
            low: number;
            /** @description The highest of them. */
            high: number;
            /** @description The lowest reading in training. */
            trainedLow: number;
            /** @description The highest reading in training. */
            trainedHigh: number;
        };
        MemoryMap: {
            /** @description The names of the tags that the memory holds. */
            tags: string[];
            /** @description How many rows the memory holds. Of a large one, `rows` is an even sample. */
            count: number;
            /** @description The most rows that the memory may hold. Null if the detector sets no bound. */
            capacity: number | null;
            /** @description The map's x and y axes: the memory's first two principal components. */
            axes: {
                /** @description The share of the memory's variance that lies along this axis, from 0 to 1. */
                share: number;
                /** @description How much each tag weighs in this axis, in the order of `tags`. */
                loadings: number[];
            }[];
            /** @description The healthy rows that new rows are compared with. */
            rows: {
                /** @description When it was measured, in milliseconds since 1970. */
                time: number;
                /** @description In the order of `tags`, each in its tag's unit. */
                values: number[];
                /** @description Its x and y on the map, whose axes are the two ways in which the memory varies most. */
                point: number[];
                /** @description Its position in the memory, from 0. */
                index: number;
                /** @description Added since training. */
                learned: boolean;
            }[];
        };
        NewNormalPage: {
            /** @description The records on this page. */
            items: components["schemas"]["NewNormal"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        NewNormal: {
            /**
             * Format: uuid
             * @description Names this record in `new-normals/{id}`.
             */
            id: string;
            /**
             * Format: uuid
             * @description The model that is being taught.
             */
            modelId: string;
            /**
             * Format: uuid
             * @description The machine that it watches.
             */
            assetId: string;
            /**
             * Format: uuid
             * @description The incident that was closed as a new normal. Null for an overhaul.
             */
            incidentId: string | null;
            /**
             * Format: date-time
             * @description The time from which the machine's running counts as healthy.
             */
            from: string;
            /** @description The least running time to collect, in milliseconds. */
            collectMs: number;
            /** @description What was done to the machine, or why it counts as healthy. */
            reason: string;
            /**
             * @description `collecting` waits for more running, `proposed` has made a candidate, `no-help` found none that does better, and `withdrawn` was called off.
             * @enum {string}
             */
            status: "collecting" | "proposed" | "no-help" | "withdrawn";
            /** @description The running time collected at the last try, in milliseconds. */
            runningMs: number;
            /** @description Where it stands, in words. */
            finding: string;
            /** @description How the candidate, or the best try that did not help, fared. Null until one was tested. */
            proof: components["schemas"]["NewNormalProof"] | null;
            /**
             * Format: uuid
             * @description The candidate, which goes through review like any version. Null until there is one.
             */
            versionId: string | null;
            /** @description Who reported the overhaul, or gave the verdict. */
            createdBy: string;
            /**
             * Format: date-time
             * @description When they did so.
             */
            createdAt: string;
        };
        NewNormalProof: {
            /**
             * @description `levels` moves the healthy level of a few tags and keeps the rest; `retraining` trains anew.
             * @enum {string}
             */
            method: "levels" | "retraining";
            /** @description The tags whose healthy level was moved. */
            levels: {
                /** @description The name of a tag that sits at a new level. */
                tag: string;
                /** @description How far it moved, in the tag's unit; negative for a fall. */
                shift: number;
            }[];
            /** @description Running that the candidate has not learned from. */
            tested: components["schemas"]["TimeRange"];
            /** @description The share of the tested running, from 0 to 1, that is in alarm under the live version. */
            before: number;
            /** @description The share of it that is in alarm under the candidate. */
            after: number;
        };
        ModelHealthPage: {
            /** @description The records on this page. */
            items: components["schemas"]["ModelHealth"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        ModelHealth: {
            /**
             * Format: uuid
             * @description The model that these figures are on.
             */
            modelId: string;
            /** @description What the model is called. */
            modelName: string;
            /**
             * Format: uuid
             * @description The machine that it watches.
             */
            assetId: string;
            /**
             * Format: uuid
             * @description Its live version.
             */
            versionId: string;
            /** @description That version's number within the model. */
            number: number;
            /**
             * Format: date-time
             * @description Every row up to this time has been scored.
             */
            scoredTo: string;
            /** @description How many rows of those days were scored while the machine ran, leaving out confirmed faults. */
            runningRows: number;
            /** @description The share of running time, from 0 to 1, in which it could have raised an alarm. Time without data counts as running. Null if there was none. */
            watched: number | null;
            /** @description The share in alarm, from 0 to 1, of the running rows within the trained range. Null if there were none. */
            alarmRate: number | null;
            /** @description The share of healthy rows that training expected to be in alarm. */
            expectedAlarmRate: number;
            /** @description The share of running rows outside the trained range, from 0 to 1. Null if there were no running rows. */
            outsideRange: number | null;
            /** @description The share of running rows scored without some tag, from 0 to 1. Null if there were no running rows. */
            degraded: number | null;
            /** @description Milliseconds since the newest row that it learned from. */
            ageMs: number;
            /** @description The names of the tags that were missing or stuck at the last scored row. */
            missingTags: string[];
            /** @description How many of the version's incidents were closed as false alarms. */
            falseAlarms: number;
            /** @description What needs attention. Empty if the version still fits. */
            concerns: {
                /**
                 * @description Which check raised the concern.
                 * @enum {string}
                 */
                kind: "alarm-rate" | "outside-range" | "age" | "missing-tags" | "doubtful-rows" | "failing" | "unwatched";
                /** @description The concern, in words to show to a person. */
                message: string;
            }[];
        };
        DestinationPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Destination"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Destination: {
            /**
             * Format: uuid
             * @description Names this destination in `destinations/{id}`.
             */
            id: string;
            /** @description What it is called in lists. */
            name: string;
            /** @description How messages reach it. */
            kind: components["schemas"]["DestinationKind"];
            /** @description The address that messages are posted to; null for email. For Teams and Slack only its origin, since the address is a secret. */
            url: string | null;
            /** @description The addresses that email goes to. Empty for the other kinds. */
            recipients: string[];
            /**
             * Format: uuid
             * @description It gets news of this asset and those below it. Null is the whole plant.
             */
            assetId: string | null;
            /**
             * @description The lowest level of incident that it is told of.
             * @enum {string}
             */
            minLevel: "warning" | "alarm";
            /** @description The kinds of news that it gets. */
            events: ("incident.opened" | "incident.escalated" | "incident.interrupted" | "incident.returned-to-normal" | "incident.closed" | "scoring.stalled" | "scoring.resumed" | "feed.stalled" | "feed.resumed" | "mute.reminder")[];
            /** @description It is also told of incidents that scoring finds over an hour after their end. */
            includeHistory: boolean;
            /** @description The same news of a unit's machines goes in one message. */
            groupEvents: boolean;
            /** @description What is over this rate goes in one summary. Null is no limit. */
            rateLimit: {
                /** @description The most messages in any one window. */
                messages: number;
                /** @description The length of the window, in milliseconds. */
                windowMs: number;
            } | null;
            /** @description When it gets the last day's shift report, as HH:mm in the site's zone. Null is never. */
            dailyReportAt: string | null;
            /** @description False if it is switched off, and gets no news. */
            enabled: boolean;
            /**
             * Format: date-time
             * @description When it was added.
             */
            createdAt: string;
        };
        /** @enum {string} */
        DestinationKind: "webhook" | "email" | "teams" | "slack";
        KeyedDestination: {
            /**
             * Format: uuid
             * @description Names this destination in `destinations/{id}`.
             */
            id: string;
            /** @description What it is called in lists. */
            name: string;
            /** @description How messages reach it. */
            kind: components["schemas"]["DestinationKind"];
            /** @description The address that messages are posted to; null for email. For Teams and Slack only its origin, since the address is a secret. */
            url: string | null;
            /** @description The addresses that email goes to. Empty for the other kinds. */
            recipients: string[];
            /**
             * Format: uuid
             * @description It gets news of this asset and those below it. Null is the whole plant.
             */
            assetId: string | null;
            /**
             * @description The lowest level of incident that it is told of.
             * @enum {string}
             */
            minLevel: "warning" | "alarm";
            /** @description The kinds of news that it gets. */
            events: ("incident.opened" | "incident.escalated" | "incident.interrupted" | "incident.returned-to-normal" | "incident.closed" | "scoring.stalled" | "scoring.resumed" | "feed.stalled" | "feed.resumed" | "mute.reminder")[];
            /** @description It is also told of incidents that scoring finds over an hour after their end. */
            includeHistory: boolean;
            /** @description The same news of a unit's machines goes in one message. */
            groupEvents: boolean;
            /** @description What is over this rate goes in one summary. Null is no limit. */
            rateLimit: {
                /** @description The most messages in any one window. */
                messages: number;
                /** @description The length of the window, in milliseconds. */
                windowMs: number;
            } | null;
            /** @description When it gets the last day's shift report, as HH:mm in the site's zone. Null is never. */
            dailyReportAt: string | null;
            /** @description False if it is switched off, and gets no news. */
            enabled: boolean;
            /**
             * Format: date-time
             * @description When it was added.
             */
            createdAt: string;
            /** @description A webhook's signing secret, shown only this once. Null for the other kinds. */
            secret: string | null;
        };
        Delivery: {
            /**
             * Format: uuid
             * @description The same over all attempts. Sent as webhook-id, and within an email's Message-ID.
             */
            id: string;
            /**
             * Format: uuid
             * @description The destination that it is for.
             */
            destinationId: string;
            /** @description A webhook's body. Email and chat messages are made from it. */
            message: {
                /** @description The event, such as `incident.opened`, or `test`, `summary` or `report`. */
                type: string;
                /**
                 * Format: date-time
                 * @description When the message was made.
                 */
                timestamp: string;
                /** @description Its `title`, `text` and `url`, and the event's own fields. */
                data: {
                    [key: string]: unknown;
                };
            };
            /**
             * @description `pending` is still to be sent or tried again, `failed` was given up, and `summarised` went within another message.
             * @enum {string}
             */
            status: "pending" | "delivered" | "failed" | "summarised";
            /**
             * Format: uuid
             * @description The delivery that went in its place. Null unless it is summarised.
             */
            summaryId: string | null;
            /** @description Each try at sending it, oldest first. */
            attempts: {
                /**
                 * Format: date-time
                 * @description When it was tried.
                 */
                at: string;
                /** @description What the receiver answered, or why it could not be reached. */
                outcome: string;
            }[];
            /**
             * Format: date-time
             * @description When it will next be tried. It has a meaning only while the delivery is pending.
             */
            nextAttemptAt: string;
            /**
             * Format: date-time
             * @description When it was queued.
             */
            createdAt: string;
        };
        DeliveryPage: {
            /** @description The records on this page. */
            items: components["schemas"]["Delivery"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        QualityReport: {
            /** @description How many rows the ranges would hold at the model's interval, less the exclusions. */
            expectedRows: number;
            /** @description How many of them training would learn from. */
            usableRows: number;
            /** @description The other rows, each under the first rule that drops it. */
            dropped: {
                /**
                 * @description Why: no tag has a sample; the machine is stopped, settling, or not known to run; or a tag's value is missing, wild or stuck.
                 * @enum {string}
                 */
                rule: "no-samples" | "stopped" | "settling" | "running-unknown" | "missing" | "wild" | "stuck";
                /** @description The names of the tags to blame, worst first. */
                tags: string[];
                /** @description How many separate stretches there are. */
                count: number;
                /** @description How many rows they hold in all. */
                rows: number;
                /** @description The ten longest, in time order. */
                longest: {
                    /**
                     * Format: date-time
                     * @description The time of its first row.
                     */
                    from: string;
                    /**
                     * Format: date-time
                     * @description The time of its last row.
                     */
                    to: string;
                    /** @description How many rows it holds. */
                    rows: number;
                }[];
            }[];
            /** @description The findings on each of the model's tags. */
            tags: components["schemas"]["TagQuality"][];
            /** @description What training would say of this history, or why it would refuse it. */
            notices: string[];
        };
        TagQuality: {
            /** @description The name of the tag that these findings are on. */
            tag: string;
            /** @description The unit of `min` and `max`. Empty if the tag has none. */
            unit: string;
            /** @description The share of the expected rows with a good value, from 0 to 1. */
            coverage: number;
            /** @description Its lowest good value, stopped time included. Null if it has none. */
            min: number | null;
            /** @description Its highest good value, stopped time included. Null if it has none. */
            max: number | null;
            /** @description Where it has no good value. */
            gaps: components["schemas"]["Stretches"];
            /** @description Bad samples, for the twenty commonest reasons. */
            badReasons: {
                /** @description Why the samples are bad, as the source gave it, such as "I/O Timeout". */
                reason: string;
                /** @description How many samples are bad for that reason. */
                count: number;
            }[];
            /** @description Where it repeats one value for unusually long while the machine runs. */
            stuck: components["schemas"]["Stretches"];
            /** @description Where it leaps away for a row or two, and comes back. */
            spikes: components["schemas"]["Stretches"];
            /** @description It has one value whenever the machine runs. */
            isConstant: boolean;
            /** @description It only rises, but for resets, like a totaliser or an hour meter. */
            isCounter: boolean;
            /** @description Other tags that seem to be the same signal, perhaps in another unit. */
            duplicates: {
                /** @description The name of the other tag. */
                tag: string;
                /** @description How closely the two move together: near 1, or near -1 if one is reversed. */
                correlation: number;
            }[];
        };
        Stretches: {
            /** @description How many separate stretches there are. */
            count: number;
            /** @description How many rows they hold in all. */
            rows: number;
            /** @description The ten longest, in time order. */
            longest: {
                /**
                 * Format: date-time
                 * @description The time of its first row.
                 */
                from: string;
                /**
                 * Format: date-time
                 * @description The time of its last row.
                 */
                to: string;
                /** @description How many rows it holds. */
                rows: number;
            }[];
        };
        Health: {
            /**
             * @description Always `ok`: trouble is answered with an HTTP error.
             * @enum {string}
             */
            status: "ok";
            /** @description Trouble ahead, such as a disk that is nearly full. */
            warning?: string;
        };
        About: {
            /** @description The release of Prodrome that is running, such as 0.1.0. */
            version: string;
            /** @description The server runs the simulated demo plant. */
            demo: boolean;
            /** @description Users can sign in through an OpenID Connect provider. */
            singleSignOn: boolean;
        };
        IncidentReport: {
            /** @description How many incidents began in that time. Harmless changes do not count. */
            total: number;
            /** @description How many of them are not closed. */
            open: number;
            /** @description How the incidents were judged, with a line for every verdict. */
            verdicts: {
                /** @description What the review found. */
                verdict: components["schemas"]["Verdict"];
                /** @description How many incidents have that verdict. */
                count: number;
            }[];
            /** @description From the moment an incident was recorded until someone first acted on it. */
            acknowledgement: {
                /** @description How many incidents someone has acted on. */
                count: number;
                /** @description How many are still new. */
                waiting: number;
                /** @description The median time until someone acted, in milliseconds. Null if nobody has. */
                medianMs: number | null;
                /** @description The time within which nine in ten of those were acted on, in milliseconds. Null if none was. */
                ninetiethMs: number | null;
                /** @description How long the oldest new incident has waited, in milliseconds. Null if none waits. */
                longestWaitingMs: number | null;
            };
            /** @description The ten noisiest models: most false alarms first, then most incidents that were no confirmed fault. */
            models: {
                /**
                 * Format: uuid
                 * @description The model that raised the incidents.
                 */
                modelId: string;
                /** @description What that model is called. */
                modelName: string;
                /** @description Its machine's name after its parent's, such as "Unit 1 / Boiler". */
                assetName: string;
                /** @description How many incidents it raised. */
                incidents: number;
                /** @description How many of them were closed as false alarms. */
                falseAlarms: number;
                /** @description How many were closed as confirmed faults. */
                confirmedFaults: number;
                /** @description How many are not closed. */
                open: number;
            }[];
            /** @description The median warning that confirmed faults gave, in milliseconds. Null if there were none. */
            medianWarningMs: number | null;
            /** @description The latest 100 confirmed faults. Models that alarmed together count as one. */
            faults: {
                /**
                 * Format: uuid
                 * @description The first incident that warned of the fault.
                 */
                incidentId: string;
                /** @description That incident's number. */
                number: number;
                /** @description The machine's name after its parent's, such as "Unit 1 / Boiler". */
                assetName: string;
                /** @description What failed, as the verdict says. */
                failureMode: string;
                /**
                 * Format: date-time
                 * @description When the first alarm began.
                 */
                startedAt: string;
                /** @description The warning that it gave: milliseconds from the first alarm to what `measuredTo` names. */
                warningMs: number;
                /**
                 * @description `failure` is the end that the verdict gave; `last-alarm` stands in where it gave none.
                 * @enum {string}
                 */
                measuredTo: "failure" | "last-alarm";
            }[];
        };
        ModelReadinessPage: {
            /** @description The records on this page. */
            items: components["schemas"]["ModelReadiness"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        ModelReadiness: {
            /**
             * Format: uuid
             * @description The model that this line is about.
             */
            modelId: string;
            /** @description What the model is called. */
            modelName: string;
            /**
             * Format: uuid
             * @description The machine that the model watches.
             */
            assetId: string;
            /**
             * Format: uuid
             * @description Its newest version. Null if it has none.
             */
            versionId: string | null;
            /** @description That version's number within the model. Null if there is no version. */
            number: number | null;
            /** @description Where that version stands in review. Null if there is no version. */
            state: components["schemas"]["VersionState"] | null;
            /** @description Some version of the model is live. */
            hasLive: boolean;
            /**
             * @description Whether it can go live without a closer look. `failed` and `training` speak of its last training job, and testing of its rehearsal.
             * @enum {string}
             */
            readiness: "failed" | "doubtful" | "untrained" | "training" | "testing" | "ready";
            /** @description Why it failed, or should be looked at before it goes live. */
            doubts: string[];
            /** @description The training report's notices, and what the history lacks. */
            notes: string[];
            /** @description The incidents to expect in 30 days of healthy running. Null if the history is too short to tell. */
            calls: {
                /** @description The fewest to expect. */
                low: number;
                /** @description The most to expect. */
                high: number;
            } | null;
            /** @description The running time that it learned from, in milliseconds. Null while it is untrained, training or failed. */
            runningMs: number | null;
            /** @description What it would have said of the rest of the history. Null unless it is on its way to live. */
            rehearsal: components["schemas"]["RehearsalSummary"] | null;
        };
        BulkOutcome: {
            /** @description The ids for which the step was taken. */
            done: string[];
            /** @description Nothing was changed for these. */
            refused: {
                /**
                 * Format: uuid
                 * @description The id of the model or version, as it was given.
                 */
                id: string;
                /** @description The HTTP status of the refusal. */
                status: number;
                /** @description Why it was refused, in words. */
                detail: string;
            }[];
        };
        SetupProposals: {
            /** @description From the tags' first sample to their last. Null if they have none. */
            history: components["schemas"]["TimeRange"] | null;
            /** @description The share of the history that was read, from 0 to 1. A long one is read in evenly spread pieces. */
            readShare: number;
            /** @description When the machine counts as running. */
            running: {
                /** @description Null if no tag shows whether the machine runs. */
                rule: {
                    /** @description For settings.running.condition. */
                    condition: string;
                    /** @description The tag that the condition reads. */
                    tag: string;
                    /** @description The machine runs above this value, in the tag's unit. */
                    threshold: number;
                    /** @description For settings.running.settleMs: how long the tags took to come back after a start. 0 if none was seen. */
                    settleMs: number;
                    /** @description The share of the history in which the machine was stopped, from 0 to 1. */
                    stoppedShare: number;
                } | null;
                /** @description Why this is proposed, or why nothing is, in plain words. */
                reason: string;
            };
            /** @description The tags that set how the machine is run. */
            context: {
                /** @description For settings.contextTags, the load first. */
                tags: {
                    /** @description The tag's name. */
                    tag: string;
                    /**
                     * @description What it is taken to measure.
                     * @enum {string}
                     */
                    kind: "load" | "speed" | "setpoint" | "ambient";
                    /** @description True if that was told from its behaviour, since its name does not say. */
                    isGuess: boolean;
                    /** @description Why this is proposed, or why nothing is, in plain words. */
                    reason: string;
                    /** @description The tag that follows it most closely, with points for a chart. */
                    follower: {
                        /** @description The tag's name. */
                        tag: string;
                        /** @description The context tag's values in a sample of rows. */
                        x: number[];
                        /** @description The follower's values in those rows, less the effect of the context tags listed before. */
                        y: number[];
                    };
                }[];
                /** @description Why this is proposed, or why nothing is, in plain words. */
                reason: string;
            };
            /** @description The tags from which a model can learn nothing. */
            leaveOut: {
                /** @description To take out of the model's tags. */
                tags: {
                    /** @description The tag's name. */
                    tag: string;
                    /**
                     * @description It is mostly empty, has ended, is constant, only counts up, or copies another tag.
                     * @enum {string}
                     */
                    cause: "sparse" | "ended" | "constant" | "counter" | "copy";
                    /** @description Why this is proposed, or why nothing is, in plain words. */
                    reason: string;
                }[];
                /** @description Why this is proposed, or why nothing is, in plain words. */
                reason: string;
            };
            /** @description The time to learn from. */
            healthy: {
                /** @description For POST versions. Empty if there is too little history. */
                ranges: components["schemas"]["TimeRange"][];
                /** @description Stretches of the history that are not taken as healthy, in time order. */
                skipped: {
                    /**
                     * Format: date-time
                     * @description Its start.
                     */
                    from: string;
                    /**
                     * Format: date-time
                     * @description Its end.
                     */
                    to: string;
                    /** @description The tag that was unusual. Null for a known fault or maintenance. */
                    tag: string | null;
                    /** @description Why it is not taken as healthy. */
                    reason: string;
                }[];
                /** @description The later history, on which to try the version. Null if there is too little. */
                keptBack: components["schemas"]["TimeRange"] | null;
                /** @description The few tags on which a person can best judge the healthy time. */
                keyTags: string[];
                /** @description Why this is proposed, or why nothing is, in plain words. */
                reason: string;
            };
        };
        /** @description Incidents count by when Prodrome found out, so that late data is not missed. They are most urgent first. */
        ShiftReport: {
            /**
             * Format: date-time
             * @description The start of the time reported on.
             */
            from: string;
            /**
             * Format: date-time
             * @description The end of the time reported on.
             */
            to: string;
            /** @description The incidents that opened in that time. */
            opened: components["schemas"]["ShiftIncidents"];
            /** @description Those that reached the alarm level, got worse or came back. */
            worsened: components["schemas"]["ShiftIncidents"];
            /** @description Those whose alarm could no longer be judged, as when the machine stopped. */
            interrupted: components["schemas"]["ShiftIncidents"];
            /** @description Those whose alarm ended, and has not come back. */
            ended: components["schemas"]["ShiftIncidents"];
            /** @description The harmless changes that were found. */
            changes: components["schemas"]["ShiftIncidents"];
            /** @description The blind spells that reach into that time. */
            blind: components["schemas"]["ShiftBlindSpells"];
            /** @description The mutes that reach into that time. */
            mutes: components["schemas"]["ShiftMutes"];
        };
        ShiftIncidents: {
            /** @description How many there are in all, listed or not. */
            count: number;
            /** @description The first 200 of them. */
            items: components["schemas"]["Incident"][];
        };
        ShiftBlindSpells: {
            /** @description How many there are in all, listed or not. */
            count: number;
            /** @description The first 200 of them. */
            items: components["schemas"]["BlindSpell"][];
        };
        ShiftMutes: {
            /** @description How many there are in all, listed or not. */
            count: number;
            /** @description The first 200 of them. */
            items: components["schemas"]["Mute"][];
        };
        Storage: {
            /** @description The database's size on disk, with indexes and after any compression. */
            size: {
                /** @description The whole database, without its write-ahead log, in bytes. */
                total: number;
                /** @description Samples, with their hourly summary and those that were marked or replaced, in bytes. */
                samples: number;
                /** @description Scores, with their hourly summary, in bytes. */
                scores: number;
                /** @description Models, their versions and memory updates, and the state of their scoring, in bytes. */
                models: number;
                /** @description The rest, such as incidents, uploaded files and the audit log, in bytes. */
                other: number;
            };
            /** @description The size in each hour of the last 90 days in which the server ran, oldest first. */
            readings: {
                /**
                 * Format: date-time
                 * @description The hour in which it was read.
                 */
                time: string;
                /** @description The whole database, in bytes. */
                bytes: number;
            }[];
            /** @description The usual growth, which one import does not sway. Null until there are about four days of readings. */
            bytesPerDay: number | null;
            /** @description What the last 24 hours added, imports included. Null if there is no reading from a day ago. */
            lastDayBytes: number | null;
            /** @description The database's disk. */
            disk: {
                /** @description True for the embedded database, whose disk the server can see. */
                measured: boolean;
                /** @description The room that an administrator stated as `diskBytes`. Null where the disk is measured. */
                statedBytes: number | null;
                /** @description The room that is left. Null if it is neither measured nor stated. */
                freeBytes: number | null;
            };
            /** @description At the usual growth. Null if that or the free room is unknown, or if the database is not growing. */
            daysUntilFull: number | null;
            /** @description The retention in force. */
            retention: {
                /** @description For how many days samples are kept. Null is for ever. */
                keepSamplesDays: number | null;
                /** @description For how many days scores are kept. Null is for ever. */
                keepScoresDays: number | null;
                /** @description PRODROME_KEEP_SAMPLES_DAYS sets it, so it cannot be changed here. */
                samplesFixed: boolean;
                /** @description PRODROME_KEEP_SCORES_DAYS sets it, so it cannot be changed here. */
                scoresFixed: boolean;
            };
        };
        RetentionPreview: {
            /** @description The samples that would be deleted for good. Null if none is so old. */
            samples: {
                /**
                 * Format: date-time
                 * @description All before this time would be deleted. It moves on each midnight, UTC.
                 */
                before: string;
                /** @description How many there are now. Counting stops at a million. */
                count: number;
                /** @description Counting stopped, so there may be many more. */
                more: boolean;
                /**
                 * Format: date-time
                 * @description The time of the oldest.
                 */
                oldest: string;
                /** @description The tags that would lose samples. */
                tags: number;
                /** @description Those of them that would lose every sample. */
                emptiedTags: number;
            } | null;
            /** @description The scores that would be deleted for good. Null if none is so old. */
            scores: {
                /**
                 * Format: date-time
                 * @description All before this time would be deleted. It moves on each midnight, UTC.
                 */
                before: string;
                /** @description How many there are now. Counting stops at a million. */
                count: number;
                /** @description Counting stopped, so there may be many more. */
                more: boolean;
            } | null;
            /** @description The versions that were trained on those samples, and could no longer be reproduced. */
            versions: {
                /** @description How many there are. */
                count: number;
                /** @description How many of them are live. They go on scoring. */
                live: number;
                /** @description Up to five of them, the live ones first. */
                first: {
                    /**
                     * Format: uuid
                     * @description The version.
                     */
                    id: string;
                    /**
                     * Format: uuid
                     * @description Its machine.
                     */
                    assetId: string;
                    /** @description What the model that it belongs to is called. */
                    modelName: string;
                    /** @description Its number within the model. */
                    number: number;
                    /** @description Where it stands in its life cycle. */
                    state: components["schemas"]["VersionState"];
                }[];
            };
        };
        TemplatePage: {
            /** @description The records on this page. */
            items: components["schemas"]["Template"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        Template: {
            /** @description Names this template in `templates/{id}`: a word for a built-in one, and else a UUID. */
            id: string;
            /**
             * Format: uuid
             * @description The part of the plant that it is shared with. Null is all of it.
             */
            assetId: string | null;
            /** @description What it is called in lists. */
            name: string;
            /** @description Free text on the machines that it suits. May be empty. */
            description: string;
            /** @description The type of equipment that it is made for. Null if it names none. */
            equipmentType: string | null;
            /** @description It ships with Prodrome, and cannot be removed. */
            builtIn: boolean;
            /**
             * @description It follows what is commonly done, and rests on no study.
             * @default false
             */
            generalPractice: boolean;
            /** @description The measurements that it looks for on each machine. */
            signals: {
                /** @description The signal's name, such as `AMBIENT_TEMP`. The template's models use it in place of a tag's. */
                key: string;
                /** @description What is measured, in words. */
                description: string;
                /** @description The unit in which it is usually measured. */
                unit: string;
                /** @description A machine with no tag for it gets its models without it. */
                optional: boolean;
            }[];
            /** @description The models that it makes on each machine, with signals' keys in place of tags' names. */
            models: {
                /** @description What each model made from it is called. */
                name: string;
                /** @description The names of the tags that it reads, context tags included. */
                tags: string[];
                /** @description The time between rows, in milliseconds. Null takes the usual step of each machine's tags. */
                intervalMs: number | null;
                /** @description The id of its detector, as in `GET detectors`. */
                detector: string;
                /** @description The detector's parameters, as its `paramsSchema` in `GET detectors` says. */
                params: {
                    [key: string]: unknown;
                };
                /** @description The running condition, context tags, alarm rule and the like, as `GET detectors/settings` says. */
                settings: {
                    [key: string]: unknown;
                };
                /** @description Running conditions, of which a machine takes the first that its signals allow. */
                runningWhen?: string[];
            }[];
        };
        TemplatePreview: {
            /** @description One for each target, in the order given. */
            mappings: components["schemas"]["TemplateMapping"][];
        };
        TemplateMapping: {
            /**
             * Format: uuid
             * @description The machine that this mapping is for.
             */
            assetId: string;
            /** @description What that machine is called. */
            assetName: string;
            /** @description The tag found for each of the template's signals. */
            signals: {
                /** @description The signal's name in the template. */
                key: string;
                /** @description The name of the tag that stands for it. Null if none matches, or several do. */
                tag: string | null;
                /** @description That tag's unit. Null if there is no tag. */
                unit: string | null;
                /** @description The first tags that match, where several do. */
                rivals: string[];
            }[];
            /** @description The machine's tags that stand for no signal, and would not be watched. */
            otherTags: string[];
            /** @description From the first sample of its tags to the last. Null if they have none. */
            history: components["schemas"]["TimeRange"] | null;
            /** @description What stands in the way on this machine. The template can be applied only where this is empty. */
            problems: string[];
        };
        AppliedTemplate: {
            /** @description The models that were made. */
            models: {
                /**
                 * Format: uuid
                 * @description The new model.
                 */
                modelId: string;
                /**
                 * Format: uuid
                 * @description The machine that it watches.
                 */
                assetId: string;
                /** @description What the new model is called. */
                name: string;
                /**
                 * Format: uuid
                 * @description The job that trains it. Null if no ranges were given.
                 */
                jobId: string | null;
            }[];
        };
        UserPage: {
            /** @description The records on this page. */
            items: components["schemas"]["User"][];
            /** @description Send it as `cursor` to get the next page. Null on the last page. */
            nextCursor: string | null;
        };
        User: {
            /**
             * Format: uuid
             * @description Names this user in `users/{id}`, and as a `userId` or `assigneeId`.
             */
            id: string;
            /** @description The name to sign in with, which the audit log records. */
            username: string;
            /** @description The person's full name. May be empty. */
            displayName: string;
            /** @description The user's roles in the parts of the plant that you administer. */
            grants: components["schemas"]["Grant"][];
            /** @description False for one who uses single sign-on, or only tokens. */
            hasPassword: boolean;
            /** @description The user can neither sign in nor use tokens. */
            disabled: boolean;
            /**
             * Format: date-time
             * @description When the user was added.
             */
            createdAt: string;
        };
    };
    responses: never;
    parameters: never;
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    getSession: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Session"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    signIn: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The name under which the user signs in. */
                    username: string;
                    /** @description That user's password. Repeated wrong ones lock the sign-in for a while. */
                    password: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Session"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    signOut: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    changePassword: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The password that you have now, as proof that it is you. */
                    currentPassword: string;
                    /** @description The one to replace it, of at least 10 characters. */
                    newPassword: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listTokens: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description A user whom you administer. By default, you. */
                userId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TokenPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createToken: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description What to call it in lists, such as the system that will use it. */
                    name: string;
                    /**
                     * @description How many days from now it stops working.
                     * @default 90
                     */
                    expiresInDays?: number;
                    /** @description The most that it may do. By default, all that its user may. */
                    scope?: {
                        /**
                         * @description A viewer reads; an engineer also operates; an approver also approves versions; an administrator may do everything.
                         * @enum {string}
                         */
                        role: "viewer" | "engineer" | "approver" | "administrator";
                        /**
                         * Format: uuid
                         * @description The role holds on this asset and all below it. Null is the whole plant.
                         */
                        assetId: string | null;
                    }[];
                    /**
                     * Format: uuid
                     * @description A user whom you administer. By default, you.
                     */
                    userId?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NewToken"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    revokeToken: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET tokens` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listAssets: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Only the assets directly under this one. */
                parentId?: string;
                /** @description Only assets at this level of the tree. */
                kind?: "site" | "unit" | "equipment";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AssetPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createAsset: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description What to call it in the plant tree, such as "Mill A". */
                    name: string;
                    /** @description Free text about it. */
                    description?: string;
                    /** @description Such as "coal-mill". Machines of one type are sisters. Null is no type. */
                    equipmentType?: string | null;
                    /** @description How much a failure would cost. It ranks the inbox; `medium` by default. */
                    criticality?: components["schemas"]["Criticality"];
                    /** @description The zone in which its times are shown, such as Europe/Berlin. Set at the top of the tree; UTC by default. */
                    timezone?: string;
                    /**
                     * @description Its level in the plant tree.
                     * @enum {string}
                     */
                    kind: "site" | "unit" | "equipment";
                    /**
                     * Format: uuid
                     * @description The asset to put it under. Null, the default, is the top of the tree.
                     */
                    parentId?: string | null;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Asset"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getAsset: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET assets` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Asset"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteAsset: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET assets` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updateAsset: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET assets` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description What to call it in the plant tree, such as "Mill A". */
                    name?: string;
                    /** @description Free text about it. */
                    description?: string;
                    /** @description Such as "coal-mill". Machines of one type are sisters. Null is no type. */
                    equipmentType?: string | null;
                    /** @description How much a failure would cost. It ranks the inbox; `medium` by default. */
                    criticality?: components["schemas"]["Criticality"];
                    /** @description The zone in which its times are shown, such as Europe/Berlin. Set at the top of the tree; UTC by default. */
                    timezone?: string;
                    /**
                     * Format: uuid
                     * @description The asset to move it under, with all below it. Null is the top of the tree.
                     */
                    parentId?: string | null;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Asset"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listAudit: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Only entries by the actor with exactly this name. */
                actor?: string;
                /** @description Such as "version.approve", or "version" for all of that kind. */
                action?: string;
                /** @description Only entries about the record with this id. */
                subjectId?: string;
                /** @description Entries on this asset or below it. */
                assetId?: string;
                /** @description Text in the reason, or in what was changed. */
                search?: string;
                /** @description Only entries at or after this time. */
                from?: string;
                /** @description Only entries at or before this time. */
                to?: string;
                /** @description What to sort by. Items that have none of it come last, and equals keep the list's own order. */
                sort?: "at" | "actor" | "action" | "asset";
                /** @description Turns `sort` round, so that the highest or latest comes first. */
                descending?: boolean | ("true" | "false");
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditEntryPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    exportAudit: {
        parameters: {
            query?: {
                /** @description Only entries by the actor with exactly this name. */
                actor?: string;
                /** @description Such as "version.approve", or "version" for all of that kind. */
                action?: string;
                /** @description Only entries about the record with this id. */
                subjectId?: string;
                /** @description Entries on this asset or below it. */
                assetId?: string;
                /** @description Text in the reason, or in what was changed. */
                search?: string;
                /** @description Only entries at or after this time. */
                from?: string;
                /** @description Only entries at or before this time. */
                to?: string;
                /** @description CSV for a spreadsheet, or one JSON object a line. */
                format?: "csv" | "jsonl";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    verifyAudit: {
        parameters: {
            query?: {
                /** @description A hash noted earlier, outside Prodrome. The log must still hold it. */
                hash?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditVerification"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listBacktests: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Only the backtests of this model. */
                modelId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BacktestPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createBacktest: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description The model whose tags and settings are tested.
                     */
                    modelId: string;
                    /** @description The time to score. */
                    test: {
                        /**
                         * Format: date-time
                         * @description The start, which is included.
                         */
                        from: string;
                        /**
                         * Format: date-time
                         * @description The end, which is included.
                         */
                        to: string;
                    };
                    /** @description Known faults, beside the asset's confirmed and logged ones. All other time counts as healthy. */
                    faults?: {
                        /**
                         * Format: date-time
                         * @description The start, which is included.
                         */
                        from: string;
                        /**
                         * Format: date-time
                         * @description The end, which is included.
                         */
                        to: string;
                    }[];
                    /** @description Healthy time for the detectors to learn from. */
                    ranges?: {
                        /**
                         * Format: date-time
                         * @description The start, which is included.
                         */
                        from: string;
                        /**
                         * Format: date-time
                         * @description The end, which is included.
                         */
                        to: string;
                    }[];
                    /**
                     * @description Detectors to train on `ranges` for this backtest alone.
                     * @default []
                     */
                    detectors?: {
                        /** @description An id from `GET detectors`. */
                        detector: string;
                        /** @description As its `paramsSchema` says. By default the model's own for the model's detector, and else the detector's defaults. */
                        params?: {
                            [key: string]: unknown;
                        };
                    }[];
                    /**
                     * @description Trained versions to score as they are.
                     * @default []
                     */
                    versionIds?: string[];
                };
            };
        };
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Backtest"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getBacktest: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET backtests` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Backtest"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getRehearsal: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET versions` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Rehearsal"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    repeatRehearsal: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET versions` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Rehearsal"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listVersions: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Only the versions of this model. */
                modelId?: string;
                /** @description Only versions in this state. */
                state?: "draft" | "in-review" | "approved" | "rejected" | "shadow" | "live" | "retired";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["VersionPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    trainVersion: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description The model whose tags and settings to train with.
                     */
                    modelId: string;
                    /** @description Healthy time to learn from. Both ends are included. */
                    ranges: {
                        /**
                         * Format: date-time
                         * @description The start, which is included.
                         */
                        from: string;
                        /**
                         * Format: date-time
                         * @description The end, which is included.
                         */
                        to: string;
                    }[];
                    /** @description Time to leave out of the ranges. */
                    exclusions?: {
                        /**
                         * Format: date-time
                         * @description The start, which is included.
                         */
                        from: string;
                        /**
                         * Format: date-time
                         * @description The end, which is included.
                         */
                        to: string;
                    }[];
                    /**
                     * Format: uuid
                     * @description The version that this one is meant to improve on.
                     */
                    parentId?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Job"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listDoubts: {
        parameters: {
            query: {
                /** @description The model that the versions belong to. */
                modelId: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DoubtPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    exportVersion: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET versions` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    importVersion: {
        parameters: {
            query: {
                /** @description The model that the versions belong to. */
                modelId: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /**
                     * Format: binary
                     * @description A model file, as `GET versions/{id}/file` gives it.
                     */
                    file: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Version"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getVersion: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET versions` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Version"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getComparison: {
        parameters: {
            query: {
                /** @description The version to judge. */
                candidateId: string;
                /** @description The version to judge it against. By default the model's live version, or else the candidate's parent. */
                baselineId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Comparison"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getScoreTrace: {
        parameters: {
            query: {
                /** @description The version to score with. It need not be deployed. */
                versionId: string;
                /** @description The start of the time to score. */
                from: string;
                /** @description Its end. The time may hold up to 50,000 rows. */
                to: string;
                /** @description The most equal parts to sum the time up in, such as a chart's width in pixels. */
                buckets?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScoreTrace"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listBlindSpells: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Spells on this asset or below it. */
                assetId?: string;
                /** @description Only the spells of this model. */
                modelId?: string;
                /** @description True for those that still last, false for those that have ended. */
                open?: boolean | ("true" | "false");
                /** @description True for those that someone has acknowledged, false for the rest. */
                acknowledged?: boolean | ("true" | "false");
                /** @description Open at or after this time. */
                from?: string;
                /** @description Open at or before this time. */
                to?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BlindSpellPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    acknowledgeBlindSpell: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET blind-spells` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BlindSpell"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listConnectors: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ConnectorPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createConnector: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description What to call it in lists. */
                    name: string;
                    /** @description The server's address: opc.tcp://, mqtt(s)://, https://host/piwebapi, or postgres:// or mysql://host/database. */
                    url: string;
                    /** @description False switches it off, and keeps its settings. */
                    enabled?: boolean;
                    /** @description The name with which to sign in to the server. Empty for none. */
                    username?: string;
                    /** @description The password or secret for that name. It is never returned; empty removes it. */
                    password?: string;
                    /** @description What to follow, and how. Options that are left out stay as they are. */
                    options?: {
                        /** @description What to follow: OPC UA nodes, PI paths, or the tags or columns of a table. */
                        nodes?: {
                            /** @description What the source calls it: an OPC UA node id, a PI path, or a table's tag or column. */
                            nodeId: string;
                            /** @description The name of the tag to store its values under. */
                            tag: string;
                        }[];
                        /** @description OPC UA: how often the server looks for a change, in milliseconds. */
                        samplingMs?: number;
                        /**
                         * @description OPC UA: whether messages are signed, and whether they are also encrypted.
                         * @enum {string}
                         */
                        security?: "sign-and-encrypt" | "sign" | "none";
                        /** @description OPC UA: the one server certificate that is trusted. */
                        serverFingerprint?: string;
                        /** @description MQTT and Sparkplug: topic filters. Sparkplug takes all by default. */
                        topics?: string[];
                        /** @description MQTT and Sparkplug: put before each tag's name. */
                        tagPrefix?: string;
                        /** @description MQTT, Sparkplug, PI and SQL: the PEM authority for the server's certificate. */
                        caCertificate?: string;
                        /**
                         * @description MQTT: what a number given as a quality means. 0 is bad in opc-da, where 192 is good, and good in opc-ua.
                         * @enum {string}
                         */
                        qualityScheme?: "guess" | "opc-da" | "opc-ua" | "none";
                        /** @description Sparkplug: ask a node for its birth message when that was missed. */
                        requestRebirth?: boolean;
                        /** @description OPC UA and Sparkplug send only changes. While connected, a steady value is stored again every so many milliseconds; 0 is never. */
                        repeatMs?: number;
                        /** @description PI and SQL: the pause between two looks for new values, in milliseconds. */
                        pollMs?: number;
                        /** @description How many milliseconds of history each look reads again, for values that came late. */
                        overlapMs?: number;
                        /** @description The most that following, and a backfill, each ask of a historian. */
                        requestsPerSecond?: number;
                        /**
                         * @description PI: how to sign in. For Bearer, the user name and password are a client's id and secret.
                         * @enum {string}
                         */
                        authentication?: "basic" | "bearer" | "kerberos";
                        /** @description SQL: encrypt, and check the server's certificate. */
                        tls?: boolean;
                        /**
                         * @description SQL: a row for each sample, a column for each tag, or Ignition's tables.
                         * @enum {string}
                         */
                        layout?: "long" | "wide" | "ignition";
                        /** @description SQL: a table or view, perhaps after its schema and a dot. */
                        table?: string;
                        /** @description SQL: the column that holds each row's time, as a date and time or as Unix time. */
                        timeColumn?: string;
                        /** @description SQL, long layout: the column that holds each row's tag name. */
                        tagColumn?: string;
                        /** @description SQL, long layout: the column that holds each row's value. */
                        valueColumn?: string;
                        /** @description SQL, long layout: the column that holds each row's quality. Empty if there is none. */
                        qualityColumn?: string;
                        /** @description SQL, long layout: the qualities that mean good. A row with no quality is good too. */
                        goodQualities?: string[];
                        /** @description SQL: the zone of times that have none. */
                        timezone?: string | "";
                        /**
                         * @description SQL: whether new tags step or ramp between samples, if the table is compressed. Null if it is not.
                         * @enum {string|null}
                         */
                        interpolation?: "step" | "ramp" | null;
                        /** @description SQL: the longest silence of new tags, in milliseconds. Null follows each tag's own pace. */
                        staleAfterMs?: number | null;
                    };
                    /**
                     * @description The protocol or sort of server that it reads from.
                     * @enum {string}
                     */
                    kind: "opcua" | "mqtt" | "sparkplug" | "pi-web-api" | "sql";
                    /**
                     * Format: uuid
                     * @description Where new tags go. It may write only to tags here or below.
                     */
                    assetId?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Connector"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getDefaultConnectorOptions: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ConnectorOptions"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getConnector: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET connectors` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Connector"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteConnector: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET connectors` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updateConnector: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET connectors` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description What to call it in lists. */
                    name?: string;
                    /** @description The server's address: opc.tcp://, mqtt(s)://, https://host/piwebapi, or postgres:// or mysql://host/database. */
                    url?: string;
                    /** @description False switches it off, and keeps its settings. */
                    enabled?: boolean;
                    /** @description The name with which to sign in to the server. Empty for none. */
                    username?: string;
                    /** @description The password or secret for that name. It is never returned; empty removes it. */
                    password?: string;
                    /** @description What to follow, and how. Options that are left out stay as they are. */
                    options?: {
                        /** @description What to follow: OPC UA nodes, PI paths, or the tags or columns of a table. */
                        nodes?: {
                            /** @description What the source calls it: an OPC UA node id, a PI path, or a table's tag or column. */
                            nodeId: string;
                            /** @description The name of the tag to store its values under. */
                            tag: string;
                        }[];
                        /** @description OPC UA: how often the server looks for a change, in milliseconds. */
                        samplingMs?: number;
                        /**
                         * @description OPC UA: whether messages are signed, and whether they are also encrypted.
                         * @enum {string}
                         */
                        security?: "sign-and-encrypt" | "sign" | "none";
                        /** @description OPC UA: the one server certificate that is trusted. */
                        serverFingerprint?: string;
                        /** @description MQTT and Sparkplug: topic filters. Sparkplug takes all by default. */
                        topics?: string[];
                        /** @description MQTT and Sparkplug: put before each tag's name. */
                        tagPrefix?: string;
                        /** @description MQTT, Sparkplug, PI and SQL: the PEM authority for the server's certificate. */
                        caCertificate?: string;
                        /**
                         * @description MQTT: what a number given as a quality means. 0 is bad in opc-da, where 192 is good, and good in opc-ua.
                         * @enum {string}
                         */
                        qualityScheme?: "guess" | "opc-da" | "opc-ua" | "none";
                        /** @description Sparkplug: ask a node for its birth message when that was missed. */
                        requestRebirth?: boolean;
                        /** @description OPC UA and Sparkplug send only changes. While connected, a steady value is stored again every so many milliseconds; 0 is never. */
                        repeatMs?: number;
                        /** @description PI and SQL: the pause between two looks for new values, in milliseconds. */
                        pollMs?: number;
                        /** @description How many milliseconds of history each look reads again, for values that came late. */
                        overlapMs?: number;
                        /** @description The most that following, and a backfill, each ask of a historian. */
                        requestsPerSecond?: number;
                        /**
                         * @description PI: how to sign in. For Bearer, the user name and password are a client's id and secret.
                         * @enum {string}
                         */
                        authentication?: "basic" | "bearer" | "kerberos";
                        /** @description SQL: encrypt, and check the server's certificate. */
                        tls?: boolean;
                        /**
                         * @description SQL: a row for each sample, a column for each tag, or Ignition's tables.
                         * @enum {string}
                         */
                        layout?: "long" | "wide" | "ignition";
                        /** @description SQL: a table or view, perhaps after its schema and a dot. */
                        table?: string;
                        /** @description SQL: the column that holds each row's time, as a date and time or as Unix time. */
                        timeColumn?: string;
                        /** @description SQL, long layout: the column that holds each row's tag name. */
                        tagColumn?: string;
                        /** @description SQL, long layout: the column that holds each row's value. */
                        valueColumn?: string;
                        /** @description SQL, long layout: the column that holds each row's quality. Empty if there is none. */
                        qualityColumn?: string;
                        /** @description SQL, long layout: the qualities that mean good. A row with no quality is good too. */
                        goodQualities?: string[];
                        /** @description SQL: the zone of times that have none. */
                        timezone?: string | "";
                        /**
                         * @description SQL: whether new tags step or ramp between samples, if the table is compressed. Null if it is not.
                         * @enum {string|null}
                         */
                        interpolation?: "step" | "ramp" | null;
                        /** @description SQL: the longest silence of new tags, in milliseconds. Null follows each tag's own pace. */
                        staleAfterMs?: number | null;
                    };
                    /** @description The revision that you saw. If someone has changed the record since, the answer is 409. */
                    revision?: number;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Connector"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    browseConnector: {
        parameters: {
            query?: {
                /** @description The node whose children to list. By default the top: for OPC UA, the Objects folder. */
                nodeId?: string;
                /** @description Part of a name. */
                search?: string;
            };
            header?: never;
            path: {
                /** @description The `id` of an item that `GET connectors` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BrowsedNodes"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getConnectorCertificate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET connectors` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ClientCertificate"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    renewConnectorCertificate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET connectors` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description Who runs Prodrome. By default, the first site's name. */
                    organization?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ClientCertificate"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    backfillConnector: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET connectors` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: date-time
                     * @description The first time to fetch.
                     */
                    from: string;
                    /**
                     * Format: date-time
                     * @description The last time to fetch. By default, and at the latest, the present.
                     */
                    to?: string;
                    /** @description The names of the tags to fetch. By default, all the connector's. */
                    tags?: string[];
                };
            };
        };
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Job"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    importConnectorTree: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET connectors` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The path of an Asset Framework database or element. */
                    nodeId: string;
                    /**
                     * Format: uuid
                     * @description The asset to put it under. By default, the connector's own.
                     */
                    parentId?: string;
                    /** @description The zone, such as Europe/Berlin, of assets at the top of the tree. UTC by default. */
                    timezone?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Job"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listSamples: {
        parameters: {
            query: {
                /** @description The most samples to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description The name of the tag whose samples to list. */
                tag: string;
                /** @description Only samples at or after this time. */
                from?: string;
                /** @description Only samples at or before this time. */
                to?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SamplePage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    writeSamples: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The samples to store, of any tags and in any order. */
                    samples: {
                        /** @description The tag's name. An unknown one makes a new tag. */
                        tag: string;
                        /**
                         * Format: date-time
                         * @description When it was measured, in ISO 8601 with a zone. It replaces a stored sample of that tag and time.
                         */
                        time: string;
                        /** @description The reading, in the tag's unit. Null for a bad sample. */
                        value?: number | null;
                        /** @description "good" by default, and if null. Anything else makes the sample bad, and is kept as the reason. */
                        quality?: string | null;
                    }[];
                    /**
                     * Format: uuid
                     * @description Where to put tags that do not exist yet.
                     */
                    assetId?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WriteResult"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getSampleChart: {
        parameters: {
            query: {
                /** @description The start of the chart. By default, the first time with data. */
                from?: string;
                /** @description The end of the chart. By default, the last time with data. */
                to?: string;
                /** @description About how many equal parts to sum the time up in, such as the chart's width in pixels. */
                buckets?: number;
                /** @description The name of the tag to chart. */
                tag: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SampleChart"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listIncidents: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description What to sort by. Items that have none of it come last, and equals keep the list's own order. */
                sort?: "asset" | "severity" | "limitAt" | "startedAt" | "state";
                /** @description Turns `sort` round, so that the highest or latest comes first. */
                descending?: boolean | ("true" | "false");
                /** @description Incidents on this asset or below it. */
                assetId?: string;
                /** @description Only incidents that this model raised. */
                modelId?: string;
                /** @description Only incidents that this version raised. */
                versionId?: string;
                /** @description Only the incidents that share this `groupId`. */
                groupId?: string;
                /** @description Only incidents assigned to this user. */
                assigneeId?: string;
                /** @description Only incidents that repeat this earlier one. */
                previousId?: string;
                /** @description Only incidents of this kind. By default, all but harmless changes. */
                kind?: components["schemas"]["IncidentKind"];
                /** @description Only incidents whose review is in this state. */
                state?: components["schemas"]["IncidentState"];
                /** @description Only incidents with this verdict. */
                verdict?: components["schemas"]["Verdict"];
                /** @description Only incidents whose highest level is this one. */
                level?: "warning" | "alarm";
                /** @description True for those that are not closed, false for those that are. */
                open?: boolean | ("true" | "false");
                /** @description True for those whose alarm still holds, false for the rest. */
                active?: boolean | ("true" | "false");
                /** @description True for those that are shelved now, false for the rest. */
                shelved?: boolean | ("true" | "false");
                /** @description True for those that are neither closed nor shelved, or are worse since they were; false for the rest. */
                inbox?: boolean | ("true" | "false");
                /** @description True for those that late or corrected data has taken back, false for the rest. By default, only those that it closed unseen are left out. */
                retracted?: boolean | ("true" | "false");
                /** @description In alarm at or after this time. */
                from?: string;
                /** @description In alarm at or before this time. */
                to?: string;
                /** @description Words in its number, tags, machine, model, work order, verdict or comments. */
                search?: string;
                /** @description The incidents of one event. The id of any of them will do. */
                eventId?: string;
                /** @description `urgent` puts alarms that still hold first, and ranks by criticality, time to limit, growth and level. By default `newest`. `sort` takes its place. */
                order?: "newest" | "urgent";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IncidentPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    countIncidents: {
        parameters: {
            query?: {
                /** @description Incidents on this asset or below it. */
                assetId?: string;
                /** @description Only incidents that this model raised. */
                modelId?: string;
                /** @description Only incidents that this version raised. */
                versionId?: string;
                /** @description Only the incidents that share this `groupId`. */
                groupId?: string;
                /** @description Only incidents assigned to this user. */
                assigneeId?: string;
                /** @description Only incidents that repeat this earlier one. */
                previousId?: string;
                /** @description Only incidents of this kind. By default, all but harmless changes. */
                kind?: components["schemas"]["IncidentKind"];
                /** @description Only incidents whose review is in this state. */
                state?: components["schemas"]["IncidentState"];
                /** @description Only incidents with this verdict. */
                verdict?: components["schemas"]["Verdict"];
                /** @description Only incidents whose highest level is this one. */
                level?: "warning" | "alarm";
                /** @description True for those that are not closed, false for those that are. */
                open?: boolean | ("true" | "false");
                /** @description True for those whose alarm still holds, false for the rest. */
                active?: boolean | ("true" | "false");
                /** @description True for those that are shelved now, false for the rest. */
                shelved?: boolean | ("true" | "false");
                /** @description True for those that are neither closed nor shelved, or are worse since they were; false for the rest. */
                inbox?: boolean | ("true" | "false");
                /** @description True for those that late or corrected data has taken back, false for the rest. By default, only those that it closed unseen are left out. */
                retracted?: boolean | ("true" | "false");
                /** @description In alarm at or after this time. */
                from?: string;
                /** @description In alarm at or before this time. */
                to?: string;
                /** @description Words in its number, tags, machine, model, work order, verdict or comments. */
                search?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IncidentCounts"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getIncident: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Incident"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updateIncident: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description The user who is to deal with it, from `GET incidents/{id}/assignees`. Null is nobody.
                     */
                    assigneeId?: string | null;
                    /** @description Its number in your maintenance system. Empty for none. */
                    workOrder?: string;
                    /** @description The revision that you saw. If someone has changed the same thing since, the answer is 409. */
                    revision?: number;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Incident"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getIncidentEvidence: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Evidence"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listSimilarIncidents: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SimilarIncidentPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listIncidentAssignees: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AssigneePage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    acknowledgeIncident: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description A remark for the incident's history. */
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Incident"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    investigateIncident: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description A remark for the incident's history. */
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Incident"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    shelveIncident: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: date-time
                     * @description When it comes back to the inbox, unless it gets worse sooner.
                     */
                    until: string;
                    /** @description A remark for the incident's history. */
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Incident"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    unshelveIncident: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description A remark for the incident's history. */
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Incident"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    closeIncident: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["VerdictInput"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Incident"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    changeIncidentVerdict: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["VerdictInput"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Incident"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    reopenIncident: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description A remark for the incident's history. */
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Incident"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    reviewIncidents: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The incidents to act on. Each is taken by itself, so one refusal stops no other. */
                    ids: string[];
                    /**
                     * @description What to do with each of them.
                     * @enum {string}
                     */
                    action: "acknowledge" | "investigate" | "assign" | "shelve" | "unshelve" | "close" | "reopen";
                    /**
                     * Format: uuid
                     * @description For `assign`: the user who is to deal with them. Null is nobody.
                     */
                    assigneeId?: string | null;
                    /**
                     * Format: date-time
                     * @description For `shelve`: when they come back to the inbox.
                     */
                    until?: string;
                    /** @description For `close`: the verdict to give each of them. */
                    verdict?: components["schemas"]["VerdictInput"];
                    /** @description A remark for the incident's history. */
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BulkResult"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listIncidentHistory: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
            };
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IncidentActivityPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    commentOnIncident: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The comment, as plain text. It goes into the history for good. */
                    text: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IncidentActivity"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    addIncidentPicture: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /**
                     * Format: binary
                     * @description The picture. Its type is found from its bytes.
                     */
                    file: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IncidentActivity"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getIncidentPicture: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
                /** @description The `pictureId` that the incident's history gives for it. */
                pictureId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "image/*": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteIncidentPicture: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
                /** @description The `pictureId` that the incident's history gives for it. */
                pictureId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listMutes: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Only the mutes of the tag with this name. */
                tag?: string;
                /** @description What to sort by. Items that have none of it come last, and equals keep the list's own order. */
                sort?: "tag" | "reason" | "from";
                /** @description Turns `sort` round, so that the highest or latest comes first. */
                descending?: boolean | ("true" | "false");
                /** @description Part of a tag's name or description, a reason or an asset's name. */
                search?: string;
                /** @description Those of the tags that this model's deployed versions read. */
                modelId?: string;
                /** @description Those of the tags on this asset or below it. */
                assetId?: string;
                /** @description True for those that have neither expired nor been ended, false for the rest. */
                active?: boolean | ("true" | "false");
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MutePage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createMute: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description Why models should go on without the tag, such as "Loose thermocouple". */
                    reason: string;
                    /**
                     * Format: date-time
                     * @description The first time that is read again. Null, the default, lasts until someone ends the mute.
                     */
                    until?: string | null;
                    /** @description The name of the tag to mute. */
                    tag: string;
                    /**
                     * Format: date-time
                     * @description The first time not to read. By default, the next row to be scored. Time that has been scored is scored again.
                     */
                    from?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Mute"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    endMute: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET mutes` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: date-time
                     * @description When the sensor was repaired. By default, the next row to be scored.
                     */
                    at?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Mute"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listScores: {
        parameters: {
            query: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description The version whose scores to list. */
                versionId: string;
                /** @description Only scores at or after this time. */
                from?: string;
                /** @description Only scores at or before this time. */
                to?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScorePage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getScoreChart: {
        parameters: {
            query: {
                /** @description The start of the chart. By default, the first time with data. */
                from?: string;
                /** @description The end of the chart. By default, the last time with data. */
                to?: string;
                /** @description About how many equal parts to sum the time up in, such as the chart's width in pixels. */
                buckets?: number;
                /** @description The version whose scores to chart. */
                versionId: string;
                /** @description The name of a tag to chart. Repeat it for each tag. By default the first 200; an empty one for none. */
                tags?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScoreChart"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listWatches: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Only the versions of this model. */
                modelId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WatchPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listTags: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description What to sort by. Items that have none of it come last, and equals keep the list's own order. */
                sort?: "name" | "unit" | "asset" | "firstSampleAt" | "lastSampleAt";
                /** @description Turns `sort` round, so that the highest or latest comes first. */
                descending?: boolean | ("true" | "false");
                /** @description Tags on this asset or below it. */
                assetId?: string;
                /** @description Only the tag with exactly this name, now or formerly. */
                name?: string;
                /** @description Part of a name or description. */
                search?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TagPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createTag: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The name under which its samples are sent. No other tag may have it. */
                    name: string;
                    /** @description The unit of its values, such as °C. Empty for none. Changing it converts no stored sample. */
                    unit?: string;
                    /** @description What it measures, in words. Pages show it in place of the name. */
                    description?: string;
                    /**
                     * Format: uuid
                     * @description The asset to put it on. Null is none.
                     */
                    assetId?: string | null;
                    /** @description What it measures on its asset: the key or description of a template's signal. */
                    signal?: string;
                    /** @description One of the tag's limits, in its unit; null for none. Versions trained from now on take it, unless their model has its own. */
                    lowLimit?: number | null;
                    /** @description One of the tag's limits, in its unit; null for none. Versions trained from now on take it, unless their model has its own. */
                    highLimit?: number | null;
                    /** @description How many milliseconds a value stands for the tag: its longest silence. Null follows the tag's own pace, and is at least a day if it is compressed. */
                    staleAfterMs?: number | null;
                    /**
                     * @description Set on a compressed tag, which has a sample only when it has moved: whether it steps or ramps in between. Null for any other.
                     * @enum {string|null}
                     */
                    interpolation?: "step" | "ramp" | null;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Tag"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getTag: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET tags` lists. */
                id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Tag"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteTag: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET tags` lists. */
                id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updateTag: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET tags` lists. */
                id: number;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description A new name for the tag. The former name goes on leading to it. */
                    name?: string;
                    /** @description The unit of its values, such as °C. Empty for none. Changing it converts no stored sample. */
                    unit?: string;
                    /** @description What it measures, in words. Pages show it in place of the name. */
                    description?: string;
                    /**
                     * Format: uuid
                     * @description The asset to put it on. Null is none.
                     */
                    assetId?: string | null;
                    /** @description What it measures on its asset: the key or description of a template's signal. */
                    signal?: string;
                    /** @description One of the tag's limits, in its unit; null for none. Versions trained from now on take it, unless their model has its own. */
                    lowLimit?: number | null;
                    /** @description One of the tag's limits, in its unit; null for none. Versions trained from now on take it, unless their model has its own. */
                    highLimit?: number | null;
                    /** @description How many milliseconds a value stands for the tag: its longest silence. Null follows the tag's own pace, and is at least a day if it is compressed. */
                    staleAfterMs?: number | null;
                    /**
                     * @description Set on a compressed tag, which has a sample only when it has moved: whether it steps or ramps in between. Null for any other.
                     * @enum {string|null}
                     */
                    interpolation?: "step" | "ramp" | null;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Tag"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    mergeTag: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET tags` lists. */
                id: number;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The tag that stays. It takes the samples and the names. */
                    intoId: number;
                    /**
                     * @description Whose value stays where both have a time and differ. Without it, such a merge is refused.
                     * @enum {string}
                     */
                    keep?: "source" | "target";
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MergeResult"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteSamples: {
        parameters: {
            query: {
                /** @description The first time whose sample is deleted. */
                from: string;
                /** @description The last time whose sample is deleted. */
                to: string;
                /** @description Needed if a live or shadow version reads the tag. It scores that time again. */
                rescore?: boolean | ("true" | "false");
            };
            header?: never;
            path: {
                /** @description The `id` of an item that `GET tags` lists. */
                id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RangeRemoval"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listFormerNames: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET tags` lists. */
                id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FormerNamePage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    freeFormerName: {
        parameters: {
            query: {
                /** @description The former name to free. */
                name: string;
            };
            header?: never;
            path: {
                /** @description The `id` of an item that `GET tags` lists. */
                id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listTagLabels: {
        parameters: {
            query?: {
                /** @description Tags' names, or former ones. Repeat it for each. Those that name no tag are left out of the answer. */
                names?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TagLabelPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listModels: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Models on this asset or below it. */
                assetId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ModelPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createModel: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description What to call the model, such as "Bearings". */
                    name: string;
                    /** @description Free text on what it watches, and why. */
                    description?: string;
                    /** @description The names of the tags that it reads, context tags included. */
                    tags: string[];
                    /** @description The time between rows, in milliseconds. By default, the tags' usual step. */
                    intervalMs?: number;
                    /** @description An id from `GET detectors`. By default, the one marked there as the default. */
                    detector?: string;
                    /** @description The detector's parameters, as its `paramsSchema` in `GET detectors` says. */
                    params?: {
                        [key: string]: unknown;
                    };
                    /** @description The running condition, context tags, alarm rule and the like, as `GET detectors/settings` says. */
                    settings?: {
                        [key: string]: unknown;
                    };
                    /**
                     * Format: uuid
                     * @description The machine that the model is to watch.
                     */
                    assetId: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Model"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getModel: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET models` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Model"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteModel: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET models` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updateModel: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET models` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description What to call the model, such as "Bearings". */
                    name?: string;
                    /** @description Free text on what it watches, and why. */
                    description?: string;
                    /** @description The names of the tags that it reads, context tags included. */
                    tags?: string[];
                    /** @description The time between rows, in milliseconds. By default, the tags' usual step. */
                    intervalMs?: number;
                    /** @description An id from `GET detectors`. By default, the one marked there as the default. */
                    detector?: string;
                    /** @description The detector's parameters, as its `paramsSchema` in `GET detectors` says. */
                    params?: {
                        [key: string]: unknown;
                    };
                    /** @description The running condition, context tags, alarm rule and the like, as `GET detectors/settings` says. */
                    settings?: {
                        [key: string]: unknown;
                    };
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Model"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listDeployments: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Only the deployments of this model's versions. */
                modelId?: string;
                /** @description Only the deployments of this version. */
                versionId?: string;
                /** @description Only those that gave this role. */
                role?: "live" | "shadow" | "retired";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeploymentPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createDeployment: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description The version to give the role to.
                     */
                    versionId: string;
                    /**
                     * @description `live` scores and opens incidents, and retires the version that was live. `shadow` only scores. `retired` stops scoring.
                     * @default live
                     * @enum {string}
                     */
                    role?: "live" | "shadow" | "retired";
                    /**
                     * Format: date-time
                     * @description The first time to score, at most an hour ahead. By default, where the live version has got to, or else the end of training.
                     */
                    from?: string;
                    /**
                     * @description Why, for the record. Needed where this approves a version that takes a second person.
                     * @default
                     */
                    reason?: string;
                    /**
                     * Format: uuid
                     * @description The version that you take to be live, or null for none. If it is otherwise, nothing changes.
                     */
                    replaces?: string | null;
                    /** @description Needed to approve a version that misses a confirmed fault. */
                    acknowledgeFlags?: boolean;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Deployment"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listDeploymentsAsOf: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description The moment to answer for. By default, now. */
                at?: string;
                /** @description What to sort by. Items that have none of it come last, and equals keep the list's own order. */
                sort?: "model" | "role" | "approvedAt" | "createdAt";
                /** @description Turns `sort` round, so that the highest or latest comes first. */
                descending?: boolean | ("true" | "false");
                /** @description Part of a model's present name, an asset's name or who deployed it. */
                search?: string;
                /** @description Only versions in this role. */
                role?: "live" | "shadow";
                /** @description Lists instead the deployments that were made after `at`, and were told to score from before it. */
                afterwards?: boolean | ("true" | "false");
                /** @description Models on this asset or below it. */
                assetId?: string;
                /** @description Only the versions of this model. */
                modelId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StandingPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getRollbackTarget: {
        parameters: {
            query: {
                /** @description The model that the versions belong to. */
                modelId: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RollbackTarget"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    rollBack: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description The model that is to go back to its earlier live version.
                     */
                    modelId: string;
                    /**
                     * @description Why it goes back. Kept with the deployment and in the audit log.
                     * @default
                     */
                    reason?: string;
                    /**
                     * Format: uuid
                     * @description The version that you take to be live, or null for none. If it is otherwise, nothing changes.
                     */
                    replaces?: string | null;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Deployment"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getVersionReview: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET versions` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["VersionReview"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    moveVersion: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET versions` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * @description `submit` puts a version in review, and `withdraw` makes it a draft again. To approve or reject takes an approver.
                     * @enum {string}
                     */
                    action: "submit" | "withdraw" | "approve" | "reject";
                    /**
                     * @description Why, for the record. Needed to approve or reject.
                     * @default
                     */
                    reason?: string;
                    /** @description Needed to approve a version that misses a confirmed fault. */
                    acknowledgeFlags?: boolean;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Version"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listApprovalRules: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApprovalRulePage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    setApprovalRule: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET assets` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description On this asset and below it, nobody approves a version that they had a hand in. */
                    secondPerson: boolean;
                    /** @description Why the rule is changed. Kept in the audit log. */
                    reason?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApprovalRule"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getModelPolicy: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET models` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ModelPolicy"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updateModelPolicy: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET models` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description Replaces the whole memory policy. */
                    memory?: {
                        /**
                         * Quarantine
                         * @description How long the machine must run on in good health before a row is learned. Longer keeps out slower faults.
                         * @default 86400000
                         */
                        quarantineMs?: number;
                        /**
                         * Most rows in an update
                         * @description One update also changes no more than a quarter of the memory.
                         * @default 500
                         */
                        maxRows?: number;
                        /**
                         * Most change without approval
                         * @description The share of the memory that may differ from the last version that a person approved.
                         * @default 0.5
                         */
                        maxDrift?: number;
                        /**
                         * @description Whether scoring proposes updates, and whether one within the bounds goes live by itself.
                         * @default off
                         * @enum {string}
                         */
                        mode?: "off" | "review" | "automatic";
                        /**
                         * @description Scored time between one look for new rows and the next, in milliseconds.
                         * @default 21600000
                         */
                        everyMs?: number;
                        /**
                         * @description How far back each look reaches, in milliseconds.
                         * @default 604800000
                         */
                        windowMs?: number;
                    };
                    /** @description Replaces the whole retraining policy. */
                    retraining?: {
                        /**
                         * @description Whether a candidate is trained on a schedule.
                         * @default false
                         */
                        enabled?: boolean;
                        /**
                         * @description The time between two retrainings, in milliseconds.
                         * @default 2592000000
                         */
                        everyMs?: number;
                        /**
                         * @description How much recent history each retraining learns from, in milliseconds.
                         * @default 7776000000
                         */
                        windowMs?: number;
                        /**
                         * @description How many of the newest milliseconds are left out, since a fault in them may not show yet.
                         * @default 86400000
                         */
                        holdBackMs?: number;
                    };
                    /** @description Why the policy is changed. Kept in the audit log. */
                    reason?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ModelPolicy"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listDetectors: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DetectorPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getSettingsForm: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SettingsForm"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    streamEvents: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    exportSamples: {
        parameters: {
            query: {
                /** @description Only lines at or after this time. */
                from?: string;
                /** @description Only lines at or before this time. */
                to?: string;
                /** @description The name of a tag to export. Repeat it for each tag. */
                tag: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    exportScores: {
        parameters: {
            query: {
                /** @description Only lines at or after this time. */
                from?: string;
                /** @description Only lines at or before this time. */
                to?: string;
                /** @description The version whose scores to export. */
                versionId: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    exportPlant: {
        parameters: {
            query?: {
                /** @description Only this asset and those below it. */
                assetId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    exportFailureLog: {
        parameters: {
            query?: {
                /** @description Only this asset and those below it. */
                assetId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    exportIncidents: {
        parameters: {
            query?: {
                /** @description Incidents on this asset or below it. */
                assetId?: string;
                /** @description Only incidents that this model raised. */
                modelId?: string;
                /** @description Only incidents that this version raised. */
                versionId?: string;
                /** @description Only the incidents that share this `groupId`. */
                groupId?: string;
                /** @description Only incidents assigned to this user. */
                assigneeId?: string;
                /** @description Only incidents that repeat this earlier one. */
                previousId?: string;
                /** @description Only incidents of this kind. By default, all but harmless changes. */
                kind?: components["schemas"]["IncidentKind"];
                /** @description Only incidents whose review is in this state. */
                state?: components["schemas"]["IncidentState"];
                /** @description Only incidents with this verdict. */
                verdict?: components["schemas"]["Verdict"];
                /** @description Only incidents whose highest level is this one. */
                level?: "warning" | "alarm";
                /** @description True for those that are not closed, false for those that are. */
                open?: boolean | ("true" | "false");
                /** @description True for those whose alarm still holds, false for the rest. */
                active?: boolean | ("true" | "false");
                /** @description True for those that are shelved now, false for the rest. */
                shelved?: boolean | ("true" | "false");
                /** @description True for those that are neither closed nor shelved, or are worse since they were; false for the rest. */
                inbox?: boolean | ("true" | "false");
                /** @description True for those that late or corrected data has taken back, false for the rest. By default, only those that it closed unseen are left out. */
                retracted?: boolean | ("true" | "false");
                /** @description In alarm at or after this time. */
                from?: string;
                /** @description In alarm at or before this time. */
                to?: string;
                /** @description Words in its number, tags, machine, model, work order, verdict or comments. */
                search?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    previewPlantSheet: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /**
                     * Format: binary
                     * @description The spreadsheet, as CSV or xlsx.
                     */
                    file: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PlantSheetOutcome"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    importPlantSheet: {
        parameters: {
            query?: {
                /** @description Imports the good rows. Without it, one bad row stops all. */
                skipBadRows?: boolean | ("true" | "false");
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /**
                     * Format: binary
                     * @description The spreadsheet, as CSV or xlsx.
                     */
                    file: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PlantSheetOutcome"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listFailureLog: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Entries on this asset or below it. */
                assetId?: string;
                /** @description Only entries of this kind. */
                kind?: "failure" | "repair";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FailureLogEntryPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createFailureLogEntry: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description The machine. An entry on a unit or site is an outage of all within it.
                     */
                    assetId: string;
                    /**
                     * @description Only a failure is something that a model should have warned of.
                     * @enum {string}
                     */
                    kind: "failure" | "repair";
                    /**
                     * Format: date-time
                     * @description When the machine failed, or the work began.
                     */
                    time: string;
                    /**
                     * Format: date-time
                     * @description From when it was not healthy. Null takes 14 days before a failure, and none before a repair.
                     */
                    firstSignsAt?: string | null;
                    /**
                     * Format: date-time
                     * @description When it was healthy again. Null takes a day after its time.
                     */
                    backInServiceAt?: string | null;
                    /** @description What happened. */
                    description?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FailureLogEntry"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteFailureLogEntry: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET failure-log` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updateFailureLogEntry: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET failure-log` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description The machine. An entry on a unit or site is an outage of all within it.
                     */
                    assetId?: string;
                    /**
                     * @description Only a failure is something that a model should have warned of.
                     * @enum {string}
                     */
                    kind?: "failure" | "repair";
                    /**
                     * Format: date-time
                     * @description When the machine failed, or the work began.
                     */
                    time?: string;
                    /**
                     * Format: date-time
                     * @description From when it was not healthy. Null takes 14 days before a failure, and none before a repair.
                     */
                    firstSignsAt?: string | null;
                    /**
                     * Format: date-time
                     * @description When it was healthy again. Null takes a day after its time.
                     */
                    backInServiceAt?: string | null;
                    /** @description What happened. */
                    description?: string;
                    /** @description The revision that you saw. If someone has changed the record since, the answer is 409. */
                    revision?: number;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FailureLogEntry"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteFailureLogEntries: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description All are deleted, or none. */
                    ids: string[];
                };
            };
        };
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    previewFailureLog: {
        parameters: {
            query?: {
                /** @description The machine of a file that names none. In any other, names are looked up within this asset. */
                assetId?: string;
                /** @description How to read a date such as 01/02/24. */
                dateOrder?: "dmy" | "mdy" | "ymd";
                /** @description The zone of times for which the file states none. By default that of each machine's site. */
                timezone?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /**
                     * Format: binary
                     * @description The spreadsheet, as CSV or xlsx.
                     */
                    file: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FailureLogOutcome"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    importFailureLog: {
        parameters: {
            query?: {
                /** @description The machine of a file that names none. In any other, names are looked up within this asset. */
                assetId?: string;
                /** @description How to read a date such as 01/02/24. */
                dateOrder?: "dmy" | "mdy" | "ymd";
                /** @description The zone of times for which the file states none. By default that of each machine's site. */
                timezone?: string;
                /** @description Imports the good rows. Without it, one bad row stops all. */
                skipBadRows?: boolean | ("true" | "false");
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /**
                     * Format: binary
                     * @description The spreadsheet, as CSV or xlsx.
                     */
                    file: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FailureLogOutcome"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listFaultSignatures: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Only the faults that this machine can have, by its type and place. */
                machineId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FaultSignaturePage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createFaultSignature: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description What to call the fault, such as "Bearing wear". */
                    name: string;
                    /** @description Words of the equipment types for which it holds. Empty for all. */
                    equipmentType?: string;
                    /** @description What happens in the machine. */
                    description?: string;
                    /** @description What to check. */
                    advice?: string;
                    /** @description How the fault shows in the tags. At least one must be a key symptom that is high or low. */
                    symptoms: {
                        /** @description It stands for each tag whose name or description has words that begin with all of these. */
                        signal: string;
                        /**
                         * @description Other words by which its tags go.
                         * @default []
                         */
                        aliases?: string[];
                        /**
                         * @description How the signal reads against its expected value when the fault is there.
                         * @enum {string}
                         */
                        direction: "high" | "low" | "steady";
                        /**
                         * @description The fault is not suggested unless one of its key symptoms is seen.
                         * @default true
                         */
                        key?: boolean;
                    }[];
                    /**
                     * Format: uuid
                     * @description The part of the plant for which it holds. Null for all.
                     * @default null
                     */
                    assetId?: string | null;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FaultSignature"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteFaultSignature: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET fault-signatures` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updateFaultSignature: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET fault-signatures` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description What to call the fault, such as "Bearing wear". */
                    name?: string;
                    /** @description Words of the equipment types for which it holds. Empty for all. */
                    equipmentType?: string;
                    /** @description What happens in the machine. */
                    description?: string;
                    /** @description What to check. */
                    advice?: string;
                    /** @description How the fault shows in the tags. At least one must be a key symptom that is high or low. */
                    symptoms?: {
                        /** @description It stands for each tag whose name or description has words that begin with all of these. */
                        signal: string;
                        /**
                         * @description Other words by which its tags go.
                         * @default []
                         */
                        aliases?: string[];
                        /**
                         * @description How the signal reads against its expected value when the fault is there.
                         * @enum {string}
                         */
                        direction: "high" | "low" | "steady";
                        /**
                         * @description The fault is not suggested unless one of its key symptoms is seen.
                         * @default true
                         */
                        key?: boolean;
                    }[];
                    /** @description The revision that you saw. If someone has changed the record since, the answer is 409. */
                    revision?: number;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FaultSignature"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listIncidentCauses: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET incidents` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CausePage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getFleet: {
        parameters: {
            query?: {
                /** @description Machines at this asset or below it. */
                assetId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Fleet"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listFleetModels: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Models on this asset or below it. */
                assetId?: string;
                /** @description Text in a model's name, its machine's place in the plant, its detector or its tags' names. If no model has it as a phrase, each word is looked for. */
                search?: string;
                /** @description Models with a live version, with one in shadow, or with no live version. */
                state?: "live" | "shadow" | "not-live";
                /** @description Models that use the detector with this id. */
                detector?: string;
                /** @description What to sort by. Items that have none of it come last, and equals keep the list's own order. */
                sort?: "asset" | "name" | "state" | "scoredUpTo" | "detector" | "tags" | "intervalMs";
                /** @description Turns `sort` round, so that the highest or latest comes first. */
                descending?: boolean | ("true" | "false");
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ListedModelPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getFleetTrends: {
        parameters: {
            query: {
                /** @description The id of a live model. Repeat it for each model. */
                modelIds: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FleetTrends"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listFormulas: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Only the formula of this tag. */
                tagId?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FormulaPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createFormula: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The name under which its samples are sent. No other tag may have it. */
                    name: string;
                    /** @description The unit of its values, such as °C. Empty for none. Changing it converts no stored sample. */
                    unit?: string;
                    /** @description What it measures, in words. Pages show it in place of the name. */
                    description?: string;
                    /**
                     * Format: uuid
                     * @description The asset to put it on. Null is none.
                     */
                    assetId?: string | null;
                    /** @description What it measures on its asset: the key or description of a template's signal. */
                    signal?: string;
                    /** @description One of the tag's limits, in its unit; null for none. Versions trained from now on take it, unless their model has its own. */
                    lowLimit?: number | null;
                    /** @description One of the tag's limits, in its unit; null for none. Versions trained from now on take it, unless their model has its own. */
                    highLimit?: number | null;
                    /** @description How many milliseconds a value stands for the tag: its longest silence. Null follows the tag's own pace, and is at least a day if it is compressed. */
                    staleAfterMs?: number | null;
                    /**
                     * @description Set on a compressed tag, which has a sample only when it has moved: whether it steps or ramps in between. Null for any other.
                     * @enum {string|null}
                     */
                    interpolation?: "step" | "ramp" | null;
                    /** @description How the tag is worked out from others, such as [Mill power] / [Coal flow]. */
                    expression: string;
                    /** @description The time between its samples, in milliseconds. By default, its inputs' pace. It cannot be changed. */
                    intervalMs?: number;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Formula"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updateFormula: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The id of the calculated tag. */
                id: number;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description How the tag is worked out from others, such as [Mill power] / [Coal flow]. */
                    expression: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Formula"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listImports: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description What to sort by. Items that have none of it come last, and equals keep the list's own order. */
                sort?: "fileName" | "asset" | "samples" | "createdAt";
                /** @description Turns `sort` round, so that the highest or latest comes first. */
                descending?: boolean | ("true" | "false");
                /** @description Imports to this asset or below it. */
                assetId?: string;
                /** @description Part of a file's name, or of an asset's. */
                search?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createImport: {
        parameters: {
            query?: {
                /** @description How to read a date such as 01/02/24. */
                dateOrder?: "dmy" | "mdy" | "ymd";
                /** @description The zone of times for which the file states none. UTC by default. */
                timezone?: string;
                /** @description The character encoding of a text file, such as windows-1252 or gbk. */
                encoding?: string;
                /** @description The character between the columns of a text file. */
                delimiter?: "," | ";" | "\t" | "|" | " ";
                /** @description The decimal mark. */
                decimal?: "." | ",";
                /** @description A workbook sheet's name or number. The first with readings by default. */
                sheet?: string;
                /** @description One column a tag, or one line a sample. */
                layout?: "wide" | "long";
                /** @description The one file or folder to read from a zip archive. */
                member?: string;
                /** @description The one machine to read, of several. Its tags lose its name. */
                machine?: string;
                /** @description The year or date from which times in figures count. */
                epoch?: string;
                /** @description Store nothing if more stored values would be replaced. No limit by default. */
                maxReplaced?: number;
                /** @description Store nothing if more samples would go to other assets' tags. No limit by default. */
                maxForeign?: number;
                /** @description The asset whose tags it fills or makes. Its site's zone is the default for times without one. */
                assetId?: string;
                /** @description The column, from 1, that names each row's machine; 0 for none. */
                machineColumn?: number;
                /** @description Go on however many rows cannot be read. */
                skipUnreadableRows?: boolean | ("true" | "false");
                /** @description Go on however many rows repeat a time with other values. The last value stays. */
                keepLastValue?: boolean | ("true" | "false");
                /** @description Disregard the zone that the file's header or title states. */
                ignoreStatedZone?: boolean | ("true" | "false");
                /** @description Only read the files. Correct the import with PATCH, then store it. */
                draft?: boolean | ("true" | "false");
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** @description A historian file, such as CSV, xlsx, Parquet or an archive of them. Repeat the part for each file. */
                    file: string[];
                };
            };
        };
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportDetail"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getImport: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET imports` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportDetail"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    discardImport: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET imports` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updateImport: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET imports` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description The asset whose tags it fills or makes; null is none. Its site's zone is the default for times without one.
                     */
                    assetId?: string | null;
                    /** @description How to read the files. It replaces all the options, and reads the files again. */
                    options?: components["schemas"]["ReadOptions"];
                    /** @description Which tag each name in the files goes to. A name that is not listed goes to the asset's own tag of that name. */
                    mapping?: components["schemas"]["TagMapping"][];
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportDetail"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    storeImport: {
        parameters: {
            query?: {
                /** @description Store nothing if more stored values would be replaced. No limit by default. */
                maxReplaced?: number;
                /** @description Store nothing if more samples would go to other assets' tags. No limit by default. */
                maxForeign?: number;
            };
            header?: never;
            path: {
                /** @description The `id` of an item that `GET imports` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportDetail"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    previewImport: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET imports` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportDetail"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    undoImport: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET imports` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportDetail"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    writeInfluxV1: {
        parameters: {
            query?: {
                /** @description The unit of the lines' timestamps, which count from 1970. */
                precision?: "n" | "ns" | "u" | "us" | "ms" | "s" | "m" | "h";
                /** @description An asset's id puts new tags on that asset. Any other name is ignored. */
                db?: string;
                /** @description An asset's id puts new tags on that asset. Any other name is ignored. */
                bucket?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "text/plain": string;
            };
        };
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    writeInfluxV2: {
        parameters: {
            query?: {
                /** @description The unit of the lines' timestamps, which count from 1970. */
                precision?: "n" | "ns" | "u" | "us" | "ms" | "s" | "m" | "h";
                /** @description An asset's id puts new tags on that asset. Any other name is ignored. */
                db?: string;
                /** @description An asset's id puts new tags on that asset. Any other name is ignored. */
                bucket?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "text/plain": string;
            };
        };
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listJobs: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description What to sort by. Items that have none of it come last, and equals keep the list's own order. */
                sort?: "title" | "status" | "createdAt" | "duration";
                /** @description Turns `sort` round, so that the highest or latest comes first. */
                descending?: boolean | ("true" | "false");
                /** @description Only jobs in this status. */
                status?: "queued" | "running" | "succeeded" | "failed" | "cancelled";
                /** @description Only jobs of this kind, such as `backtest`. */
                kind?: string;
                /** @description Only jobs that work on this record, such as a model or an import. */
                subjectId?: string;
                /** @description Jobs on this asset or below it. */
                assetId?: string;
                /** @description Part of a title, an error, an asset's name or who asked. */
                search?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getJob: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET jobs` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Job"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    cancelJob: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET jobs` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Job"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    retryJob: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET jobs` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Job"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listMaintenanceWindows: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description What to sort by. Items that have none of it come last, and equals keep the list's own order. */
                sort?: "reason" | "from";
                /** @description Turns `sort` round, so that the highest or latest comes first. */
                descending?: boolean | ("true" | "false");
                /** @description Part of a reason, an asset's name or who planned it. */
                search?: string;
                /** @description Windows on this asset, above it or below it. */
                assetId?: string;
                /** @description Windows that end at or after this time. */
                from?: string;
                /** @description Windows that begin at or before this time. */
                to?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MaintenanceWindowPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createMaintenanceWindow: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description The window covers this asset and all below it.
                     */
                    assetId: string;
                    /**
                     * Format: date-time
                     * @description When the work begins. No incident opens from then until `to`.
                     */
                    from: string;
                    /**
                     * Format: date-time
                     * @description When the work ends. This time is included.
                     */
                    to: string;
                    /** @description What the work is, such as "Bearing change". */
                    reason: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MaintenanceWindow"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteMaintenanceWindow: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET maintenance-windows` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updateMaintenanceWindow: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET maintenance-windows` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: date-time
                     * @description When the work begins. No incident opens from then until `to`.
                     */
                    from?: string;
                    /**
                     * Format: date-time
                     * @description When the work ends. This time is included.
                     */
                    to?: string;
                    /** @description What the work is, such as "Bearing change". */
                    reason?: string;
                    /** @description The revision that you saw. If someone has changed the record since, the answer is 409. */
                    revision?: number;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MaintenanceWindow"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listMemoryUpdates: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description What to sort by. Items that have none of it come last, and equals keep the list's own order. */
                sort?: "asset" | "status" | "createdAt";
                /** @description Turns `sort` round, so that the highest or latest comes first. */
                descending?: boolean | ("true" | "false");
                /** @description Part of a model's name, an asset's name or who proposed it. */
                search?: string;
                /** @description Only updates on this asset or below it. */
                assetId?: string;
                /** @description Only the updates of this model. */
                modelId?: string;
                /** @description Only those that this incident asked for. */
                incidentId?: string;
                /** @description Only the one that made this version. */
                childId?: string;
                /** @description Only updates in this status. */
                status?: "proposed" | "empty" | "accepted" | "rejected" | "withdrawn";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemoryUpdatePage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    proposeMemoryUpdate: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description The model whose live version is to learn.
                     */
                    modelId: string;
                    /**
                     * Format: uuid
                     * @description One closed as a new normal, to learn from its time.
                     */
                    incidentId?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Job"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getMemoryUpdate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET memory-updates` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemoryUpdateDetail"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    acceptMemoryUpdate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET memory-updates` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description Positions in `candidates`. By default, all. */
                    rows?: number[];
                    /** @description In place of `rows`: positions in `periods`. The other periods are refused, and not proposed again. */
                    periods?: number[];
                    /**
                     * @description Why the rows count as healthy. Kept in the audit log.
                     * @default
                     */
                    reason?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Job"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    rejectMemoryUpdate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET memory-updates` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * @description Why the rows must not be learned. Kept in the audit log.
                     * @default
                     */
                    reason?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemoryUpdate"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getVersionMemory: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET versions` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemoryMap"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listNewNormals: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Only those of this model. */
                modelId?: string;
                /** @description Only those that this incident's verdict asked for. */
                incidentId?: string;
                /** @description Only the one whose candidate is this version. */
                versionId?: string;
                /** @description Only those in this status. */
                status?: "collecting" | "proposed" | "no-help" | "withdrawn";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NewNormalPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    reportOverhaul: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description The model that is to learn how its machine runs now.
                     */
                    modelId: string;
                    /**
                     * Format: date-time
                     * @description When the overhaul ended. All running since then counts as healthy.
                     */
                    from: string;
                    /**
                     * @description The least running time to collect, in milliseconds.
                     * @default 86400000
                     */
                    collectMs?: number;
                    /**
                     * @description What was done to the machine.
                     * @default
                     */
                    reason?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NewNormal"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getNewNormal: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET new-normals` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NewNormal"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    withdrawNewNormal: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET new-normals` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NewNormal"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listModelHealth: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Part of a model's name, or of an asset's. */
                search?: string;
                /** @description Only the live version of this model. */
                modelId?: string;
                /** @description Models on this asset or below it. */
                assetId?: string;
                /** @description How many days the figures cover, counted back from the last scored row. */
                days?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ModelHealthPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listDestinations: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DestinationPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createDestination: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description What to call it in lists, such as "Mill crew". */
                    name: string;
                    /**
                     * Format: uri
                     * @description The address to post to, for a webhook, Teams or Slack.
                     */
                    url?: string;
                    /** @description The addresses to send email to. */
                    recipients?: string[];
                    /**
                     * Format: uuid
                     * @description Only news of this asset and those below it. Null, the default, is the whole plant.
                     */
                    assetId?: string | null;
                    /**
                     * @description The lowest level of incident to tell of. `warning` by default.
                     * @enum {string}
                     */
                    minLevel?: "warning" | "alarm";
                    /** @description The kinds of news to send. All by default. With none, it gets only its daily report. */
                    events?: ("incident.opened" | "incident.escalated" | "incident.interrupted" | "incident.returned-to-normal" | "incident.closed" | "scoring.stalled" | "scoring.resumed" | "feed.stalled" | "feed.resumed" | "mute.reminder")[];
                    /** @description Also incidents that scoring finds over an hour after their end. */
                    includeHistory?: boolean;
                    /** @description Tell the same news of a unit's machines in one message. On by default. */
                    groupEvents?: boolean;
                    /** @description What is over it goes in one summary. By default 20 messages in 15 minutes; null is no limit. */
                    rateLimit?: {
                        /** @description The most messages in any one window. */
                        messages: number;
                        /** @description The length of the window, in milliseconds. */
                        windowMs: number;
                    } | null;
                    /** @description When to send the last day's shift report, as HH:mm in the site's zone. Null is never. */
                    dailyReportAt?: string | null;
                    /** @description False stops all news to it. On by default. */
                    enabled?: boolean;
                    /** @description By default a webhook if it has a url, and else email. */
                    kind?: components["schemas"]["DestinationKind"];
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KeyedDestination"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteDestination: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET destinations` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updateDestination: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET destinations` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description What to call it in lists, such as "Mill crew". */
                    name?: string;
                    /**
                     * Format: uri
                     * @description The address to post to, for a webhook, Teams or Slack.
                     */
                    url?: string;
                    /** @description The addresses to send email to. */
                    recipients?: string[];
                    /**
                     * Format: uuid
                     * @description Only news of this asset and those below it. Null, the default, is the whole plant.
                     */
                    assetId?: string | null;
                    /**
                     * @description The lowest level of incident to tell of. `warning` by default.
                     * @enum {string}
                     */
                    minLevel?: "warning" | "alarm";
                    /** @description The kinds of news to send. All by default. With none, it gets only its daily report. */
                    events?: ("incident.opened" | "incident.escalated" | "incident.interrupted" | "incident.returned-to-normal" | "incident.closed" | "scoring.stalled" | "scoring.resumed" | "feed.stalled" | "feed.resumed" | "mute.reminder")[];
                    /** @description Also incidents that scoring finds over an hour after their end. */
                    includeHistory?: boolean;
                    /** @description Tell the same news of a unit's machines in one message. On by default. */
                    groupEvents?: boolean;
                    /** @description What is over it goes in one summary. By default 20 messages in 15 minutes; null is no limit. */
                    rateLimit?: {
                        /** @description The most messages in any one window. */
                        messages: number;
                        /** @description The length of the window, in milliseconds. */
                        windowMs: number;
                    } | null;
                    /** @description When to send the last day's shift report, as HH:mm in the site's zone. Null is never. */
                    dailyReportAt?: string | null;
                    /** @description False stops all news to it. On by default. */
                    enabled?: boolean;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Destination"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    renewDestinationSecret: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET destinations` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KeyedDestination"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    testDestination: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET destinations` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Delivery"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listDeliveries: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description What to sort by. Items that have none of it come last, and equals keep the list's own order. */
                sort?: "title" | "destination" | "status" | "createdAt";
                /** @description Turns `sort` round, so that the highest or latest comes first. */
                descending?: boolean | ("true" | "false");
                /** @description Part of a message's title or text, or of its destination's name. */
                search?: string;
                /** @description Only deliveries to this destination. */
                destinationId?: string;
                /** @description Only deliveries in this status. */
                status?: "pending" | "delivered" | "failed" | "summarised";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeliveryPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    resendDelivery: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET deliveries` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Delivery"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    startSingleSignOn: {
        parameters: {
            query?: {
                /** @description The page to come back to. */
                next?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            302: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    finishSingleSignOn: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            302: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    reportQuality: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description The model whose tags and settings to train with.
                     */
                    modelId: string;
                    /** @description Healthy time to learn from. Both ends are included. */
                    ranges: {
                        /**
                         * Format: date-time
                         * @description The start, which is included.
                         */
                        from: string;
                        /**
                         * Format: date-time
                         * @description The end, which is included.
                         */
                        to: string;
                    }[];
                    /** @description Time to leave out of the ranges. */
                    exclusions?: {
                        /**
                         * Format: date-time
                         * @description The start, which is included.
                         */
                        from: string;
                        /**
                         * Format: date-time
                         * @description The end, which is included.
                         */
                        to: string;
                    }[];
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["QualityReport"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getHealth: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Health"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getReadiness: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Health"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getMetrics: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getAbout: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["About"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getIncidentReport: {
        parameters: {
            query?: {
                /** @description Incidents on this asset or below it. */
                assetId?: string;
                /** @description Incidents that began at or after this time. */
                from?: string;
                /** @description Incidents that began at or before this time. */
                to?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IncidentReport"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    reproduceVersion: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET versions` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Job"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    retrainModel: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET models` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Job"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listModelReadiness: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Models on this asset or below it. */
                assetId?: string;
                /** @description Also those whose newest version is live, rejected or retired. */
                all?: boolean | ("true" | "false");
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ModelReadinessPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    trainModels: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description Healthy time to learn from. Both ends are included. */
                    ranges: {
                        /**
                         * Format: date-time
                         * @description The start, which is included.
                         */
                        from: string;
                        /**
                         * Format: date-time
                         * @description The end, which is included.
                         */
                        to: string;
                    }[];
                    /** @description Time to leave out of the ranges. */
                    exclusions?: {
                        /**
                         * Format: date-time
                         * @description The start, which is included.
                         */
                        from: string;
                        /**
                         * Format: date-time
                         * @description The end, which is included.
                         */
                        to: string;
                    }[];
                    /** @description Each is taken by itself, so one refusal stops no other. */
                    modelIds: string[];
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BulkOutcome"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    moveVersions: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * @description `submit` puts a version in review, and `withdraw` makes it a draft again. To approve or reject takes an approver.
                     * @enum {string}
                     */
                    action: "submit" | "withdraw" | "approve" | "reject";
                    /**
                     * @description Why, for the record. Needed to approve or reject.
                     * @default
                     */
                    reason?: string;
                    /** @description Each is taken by itself, so one refusal stops no other. */
                    versionIds: string[];
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BulkOutcome"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deployVersions: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * @description `live` scores and opens incidents, and retires the version that was live. `shadow` only scores. `retired` stops scoring.
                     * @default live
                     * @enum {string}
                     */
                    role?: "live" | "shadow" | "retired";
                    /**
                     * Format: date-time
                     * @description The first time to score, at most an hour ahead. By default, where the live version has got to, or else the end of training.
                     */
                    from?: string;
                    /**
                     * @description Why, for the record. Needed where this approves a version that takes a second person.
                     * @default
                     */
                    reason?: string;
                    /** @description Each is taken by itself, so one refusal stops no other. */
                    versionIds: string[];
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BulkOutcome"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    proposeSetup: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The names of the tags that it reads, context tags included. */
                    tags: string[];
                    /** @description The time between rows, in milliseconds. By default, the tags' usual step. */
                    intervalMs?: number;
                    /**
                     * Format: uuid
                     * @description The machine. Its known faults and maintenance are kept out of the healthy time.
                     */
                    assetId: string;
                    /** @description The model's settings so far. A running condition or context tags given here are used in place of the proposed ones to find the healthy time. */
                    settings?: {
                        [key: string]: unknown;
                    };
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SetupProposals"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getShiftReport: {
        parameters: {
            query?: {
                /** @description The start of the shift. By default, 12 hours before `to`. */
                from?: string;
                /** @description The end of the shift. By default, now. */
                to?: string;
                /** @description Only this asset and those below it. */
                assetId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ShiftReport"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getStorage: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Storage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updateStorage: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description For how many days to keep samples. Null is for ever. */
                    keepSamplesDays?: number | null;
                    /** @description For how many days to keep scores. Null is for ever. */
                    keepScoresDays?: number | null;
                    /** @description For a database on another server: how large it can grow there, in bytes. Null forgets it. */
                    diskBytes?: number | null;
                    /** @description Must be true if the change deletes anything, as `GET storage/retention-preview` tells. Otherwise the answer is 409. */
                    confirm?: boolean;
                    /** @description Why, for the audit log. */
                    reason?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Storage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getRetentionPreview: {
        parameters: {
            query?: {
                /** @description The days of samples to keep. Leave it out to ask about scores alone. */
                keepSamplesDays?: number;
                /** @description The days of scores to keep. Leave it out to ask about samples alone. */
                keepScoresDays?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RetentionPreview"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listTemplates: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TemplatePage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createTemplate: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description The model to copy. Its tags become the template's signals.
                     */
                    modelId: string;
                    /** @description What to call the template in lists. */
                    name: string;
                    /**
                     * @description Free text on the machines that it suits.
                     * @default
                     */
                    description?: string;
                    /**
                     * Format: uuid
                     * @description The part of the plant to share it with; null is all. By default, the model's asset.
                     */
                    assetId?: string | null;
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Template"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getTemplate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET templates` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Template"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteTemplate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET templates` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    previewTemplate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET templates` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * @description How the tags are named, with * for any text. With no {asset}, {unit} or {code}, only the asset's own tags are searched.
                     * @default *{signal}*
                     */
                    pattern?: string;
                    /** @description The machines to apply the template to, each once. */
                    targets: {
                        /**
                         * Format: uuid
                         * @description The machine to make the models on.
                         */
                        assetId: string;
                        /**
                         * @description What {code} stands for on this asset.
                         * @default
                         */
                        code?: string;
                        /**
                         * @description By a signal's key: the tag to use whatever matches, or null for none.
                         * @default {}
                         */
                        tags?: {
                            [key: string]: string | null;
                        };
                    }[];
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TemplatePreview"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    applyTemplate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET templates` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * @description How the tags are named, with * for any text. With no {asset}, {unit} or {code}, only the asset's own tags are searched.
                     * @default *{signal}*
                     */
                    pattern?: string;
                    /** @description The machines to apply the template to, each once. */
                    targets: {
                        /**
                         * Format: uuid
                         * @description The machine to make the models on.
                         */
                        assetId: string;
                        /**
                         * @description What {code} stands for on this asset.
                         * @default
                         */
                        code?: string;
                        /**
                         * @description By a signal's key: the tag to use whatever matches, or null for none.
                         * @default {}
                         */
                        tags?: {
                            [key: string]: string | null;
                        };
                    }[];
                    /** @description Healthy time on which to train every new model. Without it, none is trained. */
                    ranges?: {
                        /**
                         * Format: date-time
                         * @description The start, which is included.
                         */
                        from: string;
                        /**
                         * Format: date-time
                         * @description The end, which is included.
                         */
                        to: string;
                    }[];
                    /** @description Time to leave out of the ranges. */
                    exclusions?: {
                        /**
                         * Format: date-time
                         * @description The start, which is included.
                         */
                        from: string;
                        /**
                         * Format: date-time
                         * @description The end, which is included.
                         */
                        to: string;
                    }[];
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppliedTemplate"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listUsers: {
        parameters: {
            query?: {
                /** @description The most items to answer with. */
                limit?: number;
                /** @description The `nextCursor` of the page before. Leave it out for the first page. */
                cursor?: string;
                /** @description Part of a user name or a full name. */
                search?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UserPage"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createUser: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The name to sign in with, kept in lower case. It cannot be changed, because the audit log names it. */
                    username: string;
                    /**
                     * @description The person's full name, for lists. May be empty.
                     * @default
                     */
                    displayName?: string;
                    /** @description Without one, the user can act only through tokens. */
                    password?: string;
                    /** @description The roles to give, each on a part of the plant. */
                    grants: {
                        /**
                         * @description A viewer reads; an engineer also operates; an approver also approves versions; an administrator may do everything.
                         * @enum {string}
                         */
                        role: "viewer" | "engineer" | "approver" | "administrator";
                        /**
                         * Format: uuid
                         * @description The role holds on this asset and all below it. Null is the whole plant.
                         */
                        assetId: string | null;
                    }[];
                };
            };
        };
        responses: {
            /** @description Done. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getUser: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET users` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
    updateUser: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The `id` of an item that `GET users` lists. */
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The person's full name, for lists. May be empty. */
                    displayName?: string;
                    /** @description A new password. It ends the user's sessions, and lifts a lock-out. */
                    password?: string;
                    /** @description Replaces the user's roles in the parts of the plant that you administer. */
                    grants?: {
                        /**
                         * @description A viewer reads; an engineer also operates; an approver also approves versions; an administrator may do everything.
                         * @enum {string}
                         */
                        role: "viewer" | "engineer" | "approver" | "administrator";
                        /**
                         * Format: uuid
                         * @description The role holds on this asset and all below it. Null is the whole plant.
                         */
                        assetId: string | null;
                    }[];
                    /** @description True keeps the user from signing in or using tokens; false lets them again. */
                    disabled?: boolean;
                    /** @description Why the user is changed. Kept in the audit log. */
                    reason?: string;
                };
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem, as in RFC 9457. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Problem"];
                };
            };
        };
    };
}
