// Says so on the page when the script fails, which it does in a browser that is too old for it.

/** @param {string | undefined} message */
const showFailure = (message) => {
  document.getElementById('status')?.replaceChildren(`This browser could not draw the map: ${message}`);
  document.body.dataset.state = 'failed';
};

addEventListener('error', ({ error }) => error && showFailure(error.message));
addEventListener('unhandledrejection', ({ reason }) => showFailure(reason?.message));
