// A worker that wakes the page, even in a hidden tab.
setInterval(() => postMessage(null), 500);
