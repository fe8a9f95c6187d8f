// A slip's QR code carries its code after the #. Move it into the form, and out of the history.

function takeCode() {
  if (!location.hash || location.hash === "#main") return;
  document.getElementById("id_code").value = location.hash.slice(1);
  history.replaceState(null, "", location.pathname);
  document.getElementById("id_password").focus();
}

takeCode();
addEventListener("hashchange", takeCode);
