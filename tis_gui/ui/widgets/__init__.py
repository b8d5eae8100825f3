"""Controls and views that panels and dialogs are made of."""
