/* SPDX-License-Identifier: MIT */
/*
 * A transaction changes a scene atomically. It draws on copies of the layers that it has locked, so
 * a long update can pause while updates of other layers run.
 */
#ifndef OLEDD_DAEMON_SCENE_TRANSACTION_H
#define OLEDD_DAEMON_SCENE_TRANSACTION_H

#include "scene/scene.h"

struct transaction {
	struct scene *scene;	  /* NULL unless the transaction is open */
	struct scene *awaited;	  /* set while this is that scene's `first_waiting` */
	struct transaction *next; /* in scene->open_transactions */
	const struct layer_set *locks;
	struct layer *layers[SCENE_MAX_LAYERS];
	uint64_t dropped[SCENE_MAX_LAYERS]; /* serials of the layers to drop at the commit */
	size_t count, dropped_count;
	uint64_t last_old_serial; /* a layer with a higher serial is new in this transaction */
};

/* A set that is given more names than a scene can hold becomes the set of all names. */
void layer_set_add(struct layer_set *set, const char *name);

/*
 * Takes all the locks at once, so that transactions cannot deadlock. Returns false, to be called
 * again later, if another transaction holds one. The first transaction to be blocked reserves the
 * layers it waits for, so that it cannot starve. The transaction must start as all zeros, and
 * neither it nor `locks` may move until it ends.
 */
bool transaction_begin(struct transaction *transaction, struct scene *scene,
		       const struct layer_set *locks);

/*
 * Both end the transaction. A commit that would exceed a limit fails and changes nothing.
 * Discarding a transaction that is not open only cancels its reservation.
 */
int transaction_commit(struct transaction *transaction, int64_t now, struct error *error);
void transaction_discard(struct transaction *transaction);

/* Gives the transaction's copy of the named layer, or a new layer if there is none. */
int transaction_layer(struct transaction *transaction, const char *name, struct layer **out,
		      struct error *error);

/* Drops the named layer, or every layer for NULL. Returns -ENOENT for an unknown name. */
int transaction_drop(struct transaction *transaction, const char *name, struct error *error);

/* Fails if the transaction has new rows, and all layers together would then have too many. */
int transaction_check_rows(const struct transaction *transaction, struct error *error);

/* Returns -ENOENT unless the page would exist after the commit. */
int transaction_check_page(const struct transaction *transaction, const char *page,
			   struct error *error);

/*
 * Drops the transient layers of an owner, and returns whether there were any. The copies that open
 * transactions have of them are dropped at the commit.
 */
bool transactions_drop_owned(struct scene *scene, const void *owner);

#endif
