"""Prints the constants that are compiled into hosts, and so belong to the ABI."""

from headers import read_headers, read_mpi_header

if __name__ == "__main__":
    for header in [*read_headers(), read_mpi_header()]:
        for enumeration in header.enumerations:
            for constant in enumeration.constants:
                if not constant.name.startswith("HPR_VERSION_"):
                    print(constant.name, constant.value)
