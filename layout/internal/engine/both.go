package engine

// Both calls work with 0 and with 1 at once. A panic in either reaches the caller.
func Both(work func(i int)) {
	panicked := make(chan any, 1)
	go func() {
		defer func() { panicked <- recover() }()
		work(1)
	}()
	work(0)
	if cause := <-panicked; cause != nil {
		panic(cause)
	}
}
