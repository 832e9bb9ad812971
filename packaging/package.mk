.PHONY: package

# Writes dist/multipref_VERSION_ARCH.deb.
package: build
	packaging/build-deb $(VERSION)
