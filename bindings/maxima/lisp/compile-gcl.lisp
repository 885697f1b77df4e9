;;;; GCL reaches C only from compiled code, and interprets slowly. So the package is compiled as one
;;;; file, and kept with Maxima's other binaries under a checksum of its text.

(in-package :syzygy)

(defun file-text (path)
  (with-open-file (stream path)
    (let ((text (make-string (file-length stream))))
      (subseq text 0 (read-sequence text stream)))))

(defun checksum (text)
  (reduce (lambda (sum character) (mod (+ (* sum 257) (char-code character)) 36028797018963913))
          text :initial-value 0))

(defun make-private-folder (parent)
  "A new folder in PARENT, or NIL if none can be made."
  (let ((folder (format nil "~A/syzygy-~36R/" parent (random (expt 2 60) (make-random-state t)))))
    (ignore-errors
     (ensure-directories-exist (format nil "~A/" parent))
     (and (si::mkdir folder) folder))))

(defun compile-text (text folder)
  "The object file, in FOLDER."
  (let ((source (format nil "~Asyzygy.lisp" folder))
        (log (make-string-output-stream)))
    (with-open-file (stream source :direction :output)
      (write-string text stream))
    (or (let ((*standard-output* log) (compiler::*speed* 1))
          (ignore-errors (compile-file source)))
        (maxima::merror "syzygy: compiling failed. On GCL the package needs gcc and the C library's headers.~%~A"
                        (get-output-stream-string log)))))

(defun load-compiled (c-source lisp-sources)
  (let* ((text (format nil "(si::clines ~S)~%~{~A~}" (file-text c-source) (mapcar #'file-text lisp-sources)))
         (kept (format nil "~A/syzygy-~36R.o" maxima::*maxima-objdir* (checksum text))))
    (if (probe-file kept)
        (load kept)
        (let* ((lasting (make-private-folder maxima::*maxima-objdir*))
               (folder (or lasting
                           (make-private-folder maxima::*maxima-tempdir*)
                           (maxima::merror "syzygy: neither maxima_objdir nor maxima_tempdir is writable."))))
          (unwind-protect
               (let ((object (compile-text text folder)))
                 (load object)
                 (when lasting (rename-file object kept)))
            (mapc #'delete-file (directory (format nil "~A*.*" folder)))
            (si::rmdir folder))))))
