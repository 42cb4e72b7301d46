"""``%load_ext sage_balanced``: a Sage prompt in any IPython shell or notebook."""
