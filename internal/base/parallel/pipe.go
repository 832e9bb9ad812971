package parallel

// buffers is how many batches a producer may be ahead, with the one that is being consumed.
const buffers = 4

// Pipe has produce fill batches on another goroutine, while consume takes them in order on this one. Batches are used
// again. It ends when either returns false; the last batch of produce is still consumed. A panic in produce is returned as an error.
func Pipe[T any](produce, consume func(batch *T) (more bool)) (err error) {
	free, filled := make(chan *T, buffers), make(chan *T, buffers)
	for range buffers {
		free <- new(T)
	}
	go func() {
		defer close(filled)
		err = Guard(func() error {
			for batch := range free {
				more := produce(batch)
				filled <- batch
				if !more {
					break
				}
			}
			return nil
		})
	}()
	func() {
		defer close(free)
		for batch := range filled {
			if !consume(batch) {
				return
			}
			free <- batch
		}
	}()
	for range filled {
		continue // until the producer has ended
	}
	return err
}
