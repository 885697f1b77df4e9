;;;; The ring of a command, from its variables, its options and the other symbols in its arguments.

(in-package :syzygy)

(defun residues (modulus)
  (if (maxima::$primep modulus)
      (list '(maxima::$gf simp) modulus)
      (maxima::div 'maxima::$zz modulus)))

(defun same-name-p (symbol name)
  (and symbol (symbolp symbol) (string-equal (symbol-name symbol) name)))

(defun base-field (domain)
  "The text for QQ or GF(p), or NIL."
  (cond ((same-name-p domain "$QQ") "QQ")
        ((and (same-name-p (operator domain) "$GF") (= (length domain) 2) (integerp (second domain)))
         (format nil "GF(~D)" (second domain)))))

(defun declare-parameters (symbols)
  (dolist (symbol (symbol-list (maxima-list symbols) "the parameters") (names-text symbols))
    (when (name-of symbol)
      (fail "~A is both a variable and part of the coefficients." (shown symbol)))
    (add-name symbol)))

(defun coefficients-text (domain others)
  "The library's name for DOMAIN. The symbols OTHERS extend it if it is a field."
  (let* ((applied (eq (operator domain) 'mqapply))
         (base (if applied (second domain) (operator domain)))
         (arguments (and (consp domain) (if applied (cddr domain) (cdr domain))))
         (brackets (and (consp domain) (member 'maxima::array (cdar domain)))))
    (flet ((fractions (field declared)
             (let ((parameters (append declared (remove-if (lambda (s) (member s declared :test #'alike1)) others))))
               (if parameters (format nil "~A(~A)" field (declare-parameters parameters)) field))))
      (cond ((base-field domain) (fractions (base-field domain) '()))
            ((base-field base)
             (if brackets
                 (format nil "~A[~A]" (base-field base) (declare-parameters arguments))
                 (fractions (base-field base) arguments)))
            ((same-name-p domain "$ZZ") "ZZ")
            ((and (same-name-p base "$ZZ") brackets (equal arguments '(maxima::$%i)))
             (add-name 'maxima::$%i "i")
             "ZZ[i]")
            ((and (eq base 'mtimes) (same-name-p (maxima::$num domain) "$ZZ") (integerp (maxima::$denom domain)))
             (format nil "ZZ/~D" (maxima::$denom domain)))
            (t (fail "the coefficients ~A are none of QQ, GF(p), ZZ, ZZ/n, ZZ[%i], QQ[t], GF(p)[t], QQ(a,b) ~
                      and GF(p)(a,b)." (shown domain)))))))

(defun order-text (order)
  (let ((text (maxima::$sconcat order)))
    (unless (every (lambda (character) (< 0 (char-code character) 128)) text)
      (fail "~A is not an order." text))
    text))

(defun new-ring (coefficients)
  (let ((texts (list coefficients (names-text *variables*) (order-text (option 'maxima::$order "grevlex")))))
    (setf *ring-texts* texts
          *ring* (call "syz_ring_new" (first texts) (second texts) (third texts) :ring))))

(defun use-ring (&rest expressions)
  "Makes the current ring one that holds the expressions."
  (let ((relations (items (option 'maxima::$relations (maxima-list '())) "relations")))
    (mapc #'add-name *variables*)
    (new-ring (coefficients-text (option 'maxima::$coefficients 'maxima::$qq)
                                 (remove-if #'name-of (symbols-in (append relations expressions)))))
    (when relations
      (let ((texts (mapcar (lambda (relation) (vector-text (list relation))) relations)))
        (setf *ring* (call "syz_ring_new_quotient" (parse-matrix 1 texts) (flags) :ring)
              *ring-texts* (append *ring-texts* texts))))))

(defun use-new-symbol (symbol)
  "Lets SYMBOL stand for the variable t of a ring that the library makes."
  (unless (and (indeterminate-p symbol) (not (name-of symbol)))
    (fail "~A must be a symbol that is neither a variable nor a parameter." (shown symbol)))
  (add-name symbol "t"))
