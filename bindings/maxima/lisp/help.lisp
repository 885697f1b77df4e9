;;;; Lets `describe` find the entries of help.txt, which `make maxima-help` makes from the manual.
;;;;
;;;; An entry starts with one or more lines such as " -- Function: name (arguments)". The text is ASCII.

(in-package :syzygy)

(defun help-entries ()
  "For each name what Maxima's index holds: the file, the place and the length of its text, and a heading."
  (let ((entries '()) (names '()) (start 0) (place 0) (heading nil))
    (flet ((finish ()
             (dolist (name (shiftf names '()))
               (push (list name "help.txt" start (- place start 1) "Syzygy") entries))))
      (with-open-file (stream (source-path "help.txt"))
        (loop for line = (read-line stream nil)
              while line
              do (let ((colon (and (eql (search " -- " line) 0) (position #\: line))))
                   (when (and colon (not heading))
                     (finish)
                     (setf start place))
                   (when (setf heading colon)
                     (push (subseq line (+ colon 2) (position #\Space line :start (+ colon 2))) names))
                   (incf place (1+ (length line))))))
      (finish))
    entries))

(defun register-help ()
  (cl-info::load-info-hashtables (pathname *source-folder*) (help-entries) '()))
