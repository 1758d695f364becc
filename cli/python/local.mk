# SPDX-License-Identifier: MIT

pythonpackagedir = $(pythonmoduledir)/oledd
dist_pythonpackage_DATA = \
	cli/python/oledd/__init__.py \
	cli/python/oledd/_client.py \
	cli/python/oledd/_connection.py \
	cli/python/oledd/_device.py \
	cli/python/oledd/_layer.py \
	cli/python/oledd/_panel.py \
	cli/python/oledd/_pixels.py \
	cli/python/oledd/_row.py \
	cli/python/oledd/_syntax.py \
	cli/python/oledd/py.typed

# Python would import the folder that is left as an empty package.
uninstall-hook:
	rm -rf '$(DESTDIR)$(pythonpackagedir)/__pycache__'
	test ! -d '$(DESTDIR)$(pythonpackagedir)' || rmdir '$(DESTDIR)$(pythonpackagedir)'
