import { runTask } from '../workers/run-task';

// The first message is the order.
self.onmessage = ({ data }) =>
  void runTask(data, {
    post: (message) => self.postMessage(message),
    listen: (listener) => (self.onmessage = ({ data }) => listener(data)),
  });
