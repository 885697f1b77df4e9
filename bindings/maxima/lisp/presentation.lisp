;;;; Modules by generators and relations. A matrix stands for its cokernel.

(in-package :syzygy)

(defun presented (generators relations)
  (maxima-list (list (from-matrix generators) (from-matrix relations))))

(define-command syz_minimal_generators (module &options weights row_degrees)
  (use-library-ring module)
  (from-module (call "syz_minimal_generators" (with-row-degrees (to-matrix module)) (flags) :matrix) module))

(define-command syz_minimal_presentation (module &options weights row_degrees)
  (use-library-ring module)
  (multiple-value-call #'presented
    (call "syz_minimal_presentation" (with-row-degrees (to-matrix module)) (flags) :matrix :matrix)))

(define-command syz_modulo (a b &options weights)
  (use-library-ring a b)
  (from-vectors (call "syz_modulo" (to-matrix a (rank-of b)) (to-matrix b (rank-of a)) (flags) :matrix) a))

(define-command syz_homology (a b &options weights)
  (use-library-ring a b)
  (multiple-value-call #'presented
    (call "syz_homology" (to-matrix a) (to-matrix b (length (generators a))) (flags) :matrix :matrix)))

(define-command syz_colon (module ideal)
  (use-library-ring module ideal)
  (from-module (call "syz_colon" (to-matrix module) (to-matrix ideal) (flags) :matrix) module))

(define-command syz_annihilator (module)
  (use-library-ring module)
  (from-ideal (call "syz_annihilator" (to-matrix module) (flags) :matrix)))

(define-command syz_fitting_ideal (module index)
  (use-library-ring module)
  (from-ideal (call "syz_fitting_ideal" (to-matrix module) (natural index "the index") (flags) :matrix)))

(define-command syz_hom (a b &options weights)
  (use-library-ring a b)
  (multiple-value-call #'presented (call "syz_hom" (to-matrix a) (to-matrix b) (flags) :matrix :matrix)))

(defun derived-functor (name a b index)
  (use-library-ring a b)
  (from-matrix (call name (to-matrix a) (to-matrix b) (natural index "the index") (flags) :matrix)))

(define-command syz_ext (a b index &options weights)
  (derived-functor "syz_ext" a b index))

(define-command syz_tor (a b index &options weights)
  (derived-functor "syz_tor" a b index))
