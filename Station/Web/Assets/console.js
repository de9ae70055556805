// What cannot wait for the server: the scan field's focus, the keys, and the sounds.
'use strict';

window.station = (() => {
  function find(selector) {
    return document.querySelector(selector);
  }

  // ---- Calls to the station

  // The live part of the page (a NestWatcher) hands itself to attach(). Calls that are made before then wait for it.
  let attach;
  const nestWatcher = new Promise((resolve) => {
    attach = resolve;
  });

  async function callStation(method, ...values) {
    const watcher = await nestWatcher;
    return watcher.invokeMethodAsync(method, ...values);
  }

  /** The id of the question on the screen, or null. The station gives it only once there has been time to read. */
  function shownQuestion() {
    return find('[data-question]')?.dataset.question ?? null;
  }

  // ---- Scans

  // An input method may turn the letter into its full-width form.
  const TYPED_NO = /^[nNｎＮ]$/;

  function finishScan(field) {
    if (field.id === 'badge') {
      field.form.requestSubmit();
    } else {
      sendScan(field);
    }
  }

  async function sendScan(field) {
    const typed = field.value;
    field.value = '';

    // Where "no" opens or closes the form for a defect, it is a button's work and no answer for the station.
    const noButton = find('[data-key=F4]');
    if (noButton && TYPED_NO.test(typed)) {
      noButton.click();
      return;
    }

    // Until the station has heard of this module, the verdict on the screen is another's.
    document.body.classList.add('scanned');
    const isBadge = await callStation('Scan', typed, shownQuestion());
    document.body.classList.remove('scanned');

    if (isBadge) {
      changeOperator(typed);
    }
  }

  function changeOperator(badge) {
    const form = find('#change-operator');
    form.badge.value = badge;
    form.submit();
  }

  // ---- Keys

  // Function keys answer, since no scanner types them.
  const YES_KEY = 'F2';
  const NO_KEY = 'F4';
  const STOP_KEY = 'Escape';

  // What a scanner sends after its code.
  const ENDING_KEYS = ['Enter', 'NumpadEnter', 'Tab'];

  // What a browser calls any key that an input method has taken.
  const INPUT_METHOD_KEY = 'Process';

  // An input method keeps a scanner's Enter for itself, and only ends its composition.
  let compositionEndsScan = false;

  function onKeyDown(event) {
    const showsNest = find('#power') || find('#scan');
    if (showsNest && (event.key === STOP_KEY || event.code === STOP_KEY)) {
      callStation('Stop');
      return;
    }

    if (showsNest && (event.key === YES_KEY || event.key === NO_KEY)) {
      onAnswerKey(event);
      return;
    }

    const { target } = event;
    if (target.id === 'scan' || target.id === 'badge') {
      onKeyInScanField(event);
      return;
    }

    // Scanning a new badge must not send a form that is half filled in.
    if (target.name === 'badge' && event.key === 'Enter') {
      event.preventDefault();
      target.form.reason.focus();
      return;
    }

    // Wherever the focus has been taken, a scan lands in the field.
    const scanField = find('#scan');
    if (scanField && !isInDefectForm(target) && couldBeScanned(event)) {
      scanField.focus();
    }
  }

  function onAnswerKey(event) {
    event.preventDefault();

    // A held key answers one question only.
    if (event.repeat) {
      return;
    }

    const button = find(`[data-key=${event.key}]`);
    if (button) {
      button.click();
      return;
    }

    // The station hears of a press that comes too soon as well, and waits for the pressing to stop.
    callStation('Answer', shownQuestion(), event.key === YES_KEY);
  }

  function onKeyInScanField(event) {
    const isEnding = ENDING_KEYS.includes(event.code || event.key) && !event.shiftKey;
    if (event.isComposing || event.key === INPUT_METHOD_KEY) {
      compositionEndsScan = isEnding;
      return;
    }

    if (isEnding && event.target.value) {
      event.preventDefault();
      finishScan(event.target);
    }
  }

  function onCompositionEnd({ target }) {
    if (!compositionEndsScan) {
      return;
    }

    compositionEndsScan = false;

    // Some browsers put the composed text into the field only after this event.
    setTimeout(() => {
      if (target.value) {
        finishScan(target);
      }
    });
  }

  /** A space is left alone, since it presses the button that has the focus. */
  function couldBeScanned(event) {
    if (event.ctrlKey || event.altKey || event.metaKey) {
      return false;
    }

    const isCharacter = event.key.length === 1 && event.key !== ' ';
    return isCharacter || event.key === INPUT_METHOD_KEY;
  }

  // ---- The focus

  // A list that is worked by keyboard changes at each arrow key, and must keep the focus meanwhile.
  let lastInputWasPointer = false;

  function isInDefectForm(element) {
    return Boolean(element?.closest('#defect'));
  }

  function focusScanField() {
    if (!isInDefectForm(document.activeElement)) {
      find('#scan')?.focus({ preventScroll: true });
    }
  }

  function notePointer() {
    lastInputWasPointer = true;
  }

  function noteKeyboard() {
    lastInputWasPointer = false;
  }

  function onClick({ target }) {
    const isOnField = target.matches('input, select, textarea') || target.closest('label, select');
    if (!isOnField) {
      focusScanField();
    }
  }

  function onChange() {
    if (lastInputWasPointer) {
      focusScanField();
    }
  }

  function onFocusOut() {
    // Where the focus has gone is known only after this event.
    setTimeout(() => {
      if (document.activeElement === document.body) {
        focusScanField();
      }
    });
  }

  /** An element with data-focus gets the focus once, when it appears. */
  function placeFocus() {
    const newcomer = find('[data-focus]:not([data-focused])');
    if (newcomer) {
      newcomer.dataset.focused = '';
      newcomer.focus({ preventScroll: true });
      return;
    }

    const isFocusLost = document.activeElement === document.body || document.activeElement?.disabled;
    if (isFocusLost) {
      focusScanField();
    }
  }

  // ---- Sounds

  // Each verdict has its own rhythm, as well as its own pitch. A note is its hertz and its seconds.
  const TUNES = {
    pass: { wave: 'sine', notes: [[880, 0.1], [1320, 0.22]] },
    fail: { wave: 'square', notes: [[196, 0.35], [196, 0.35]] },
    review: { wave: 'square', notes: [[660, 0.12], [660, 0.12], [660, 0.12]] },
    error: { wave: 'square', notes: [[520, 0.2], [390, 0.2], [260, 0.4]] },
    aborted: { wave: 'square', notes: [[390, 0.3]] },
    refused: { wave: 'square', notes: [[260, 0.12], [260, 0.12]] },
    ask: { wave: 'sine', notes: [[1050, 0.06]] },
  };
  const SECONDS_BETWEEN_NOTES = 0.07;
  const VOLUME = 0.2;

  let audio;
  let lastSound;

  function play(tune) {
    audio ??= new AudioContext();
    audio.resume();

    let start = audio.currentTime;
    for (const [frequency, seconds] of tune.notes) {
      const tone = new OscillatorNode(audio, { frequency, type: tune.wave });
      const volume = new GainNode(audio, { gain: VOLUME });
      tone.connect(volume).connect(audio.destination);
      tone.start(start);
      tone.stop(start + seconds);
      start += seconds + SECONDS_BETWEEN_NOTES;
    }
  }

  /** The stage's data-sound is a tune's name, and the id of what it announces. */
  function playNewSound() {
    const stage = find('#stage');
    if (!stage) {
      return;
    }

    // What was there when the page was loaded has been heard before.
    const isFirstLook = lastSound === undefined;
    const sound = stage.dataset.sound ?? '';
    if (sound && sound !== lastSound && !isFirstLook) {
      const [tuneName] = sound.split(' ');
      play(TUNES[tuneName]);
    }

    lastSound = sound;
  }

  function onPageChanged() {
    playNewSound();
    placeFocus();
  }

  // ---- The link to the station

  // The server sends a sign of life every two seconds (see ConsoleHost).
  const SERVER_TIMEOUT_MS = 10_000;
  const FIRST_LINK_TIMEOUT_MS = 20_000;
  const HEALTH_POLL_MS = 1_000;

  // Some browsers drop the link as soon as another page is asked for; loading this one again would cancel that.
  const TIME_TO_LEAVE_MS = 15_000;
  let isLeaving = false;

  function delay(milliseconds) {
    return new Promise((resolve) => setTimeout(resolve, milliseconds));
  }

  async function isStationUp() {
    try {
      const response = await fetch('/health');
      return response.ok;
    } catch {
      return false;
    }
  }

  /** All state is the server's, so a page that has lost its link simply loads itself again. */
  async function reloadWhenStationIsUp() {
    find('#components-reconnect-modal').className = 'lost';

    // The wait comes first, since a server that is shutting down still answers for a moment.
    do {
      await delay(HEALTH_POLL_MS);
    } while (!(await isStationUp()));

    location.reload();
  }

  function onConnectionDown() {
    setTimeout(reloadWhenStationIsUp, isLeaving ? TIME_TO_LEAVE_MS : 0);
  }

  /** The scan field arrives with the page, and the stage only over the link. */
  function reloadIfNeverLinked() {
    if (find('#scan') && !find('#stage')) {
      reloadWhenStationIsUp();
    }
  }

  function noteLeaving() {
    isLeaving = true;
  }

  /** A page from the browser's back-and-forward cache has no link. */
  function reloadIfFromCache({ persisted }) {
    if (persisted) {
      location.reload();
    }
  }

  function startBlazor() {
    Blazor.start({
      ssr: { disableDomPreservation: true },
      circuit: {
        configureSignalR: (link) => link.withServerTimeout(SERVER_TIMEOUT_MS),
        reconnectionHandler: { onConnectionDown, onConnectionUp() {} },
      },
    });
  }

  // ---- Start-up

  document.addEventListener('keydown', onKeyDown, { capture: true });
  document.addEventListener('keydown', noteKeyboard, { capture: true });
  document.addEventListener('pointerdown', notePointer, { capture: true });
  document.addEventListener('compositionend', onCompositionEnd);
  document.addEventListener('click', onClick);
  document.addEventListener('change', onChange);
  document.addEventListener('focusout', onFocusOut);

  const pageObserver = new MutationObserver(onPageChanged);
  pageObserver.observe(document, { subtree: true, childList: true, attributeFilter: ['data-sound', 'disabled'] });

  window.addEventListener('beforeunload', noteLeaving);
  window.addEventListener('pageshow', reloadIfFromCache);
  window.addEventListener('DOMContentLoaded', startBlazor);
  setTimeout(reloadIfNeverLinked, FIRST_LINK_TIMEOUT_MS);

  return { attach };
})();
