# `make conda` builds this. The library links conda-forge's GMP, MPFR and FLINT.
context:
  version: ${{ load_from_file("../../Cargo.toml").package.version }}

recipe:
  name: syzygy
  version: ${{ version }}

source:
  path: ../..

outputs:
  - package:
      name: syzygy
    build:
      script:
        env:
          CARGO_HOME: ${{ env.get("CARGO_HOME", default="") }}
          CARGO_PROFILE_RELEASE_DEBUG: "0"
        content:
          - export CPATH="$PREFIX/include" LIBRARY_PATH="$PREFIX/lib" LD_RUN_PATH="$PREFIX/lib"
          - export RUSTFLAGS="-C linker=$CC"
          - make install SYSTEM_LIBS=1 PREFIX="$PREFIX"
    requirements:
      build:
        - ${{ compiler("c") }}
        - ${{ stdlib("c") }}
        - rust >=1.89
        - make
        - m4
      host:
        - gmp >=6.3
        - mpfr >=4.2
        - libflint >=3.5
      run_exports:
        - ${{ pin_subpackage("syzygy", upper_bound=None) }}
    tests:
      - files:
          source:
            - examples/solve.*
        requirements:
          run:
            - ${{ compiler("c") }}
            - ${{ stdlib("c") }}
            - pkg-config
        script:
          - $CC examples/solve.c $(pkg-config --cflags --libs syzygy) -Wl,-rpath,"$PREFIX/lib" -o solve
          - ./solve | diff - examples/solve.expected
          - syzygy --version

  - package:
      name: syzygy-cas
    build:
      noarch: python
      script: SYZYGY_UNBUNDLED=1 python -m pip install --no-deps --no-build-isolation .
    requirements:
      host:
        - python >=3.10
        - hatchling >=1.27
        - pip
      run:
        - python >=3.10
        - ${{ pin_subpackage("syzygy", upper_bound=None) }}
    tests:
      - script: python -c 'import doctest, syzygy; failed, tried = doctest.testmod(syzygy); assert tried and not failed'

about:
  summary: Linear systems over polynomial rings, by Gröbner bases of modules
  license: LGPL-3.0-or-later
  license_file:
    - COPYING
    - COPYING.LESSER
